/* A tree of boxes over the segments, halved along the longer side at each level. */
#include "lum-edge-index.h"

#include <stdlib.h>

#define LEAF_SIZE 4

typedef struct
{
  LumPoint a, b;
} Segment;

typedef struct
{
  LumBox box;
  guint first, n; /* its segments */
  guint right;    /* the second child; the first follows this node. 0 in a leaf. */
} Node;

struct _LumEdgeIndex
{
  GArray *segments, *nodes;
};

static int
compare_by_x (const void *a, const void *b)
{
  const Segment *s = a, *t = b;
  return lum_compare_doubles (&(double){ s->a.x + s->b.x }, &(double){ t->a.x + t->b.x });
}

static int
compare_by_y (const void *a, const void *b)
{
  const Segment *s = a, *t = b;
  return lum_compare_doubles (&(double){ s->a.y + s->b.y }, &(double){ t->a.y + t->b.y });
}

static guint
build (LumEdgeIndex *index, guint first, guint n)
{
  Segment *segments = (Segment *) index->segments->data;
  Node node = { LUM_BOX_EMPTY, first, n, 0 };
  guint at = index->nodes->len;

  for (guint i = first; i < first + n; i++)
    {
      lum_box_include (&node.box, segments[i].a);
      lum_box_include (&node.box, segments[i].b);
    }
  g_array_append_val (index->nodes, node);

  if (n > LEAF_SIZE)
    {
      qsort (segments + first, n, sizeof (Segment),
             lum_box_width (node.box) > lum_box_height (node.box) ? compare_by_x : compare_by_y);
      build (index, first, n / 2);
      guint right = build (index, first + n / 2, n - n / 2);
      g_array_index (index->nodes, Node, at).right = right;
    }
  return at;
}

LumEdgeIndex *
lum_edge_index_new (const LumContours *contours)
{
  LumEdgeIndex *index = g_new (LumEdgeIndex, 1);

  index->segments = g_array_new (FALSE, FALSE, sizeof (Segment));
  index->nodes = g_array_new (FALSE, FALSE, sizeof (Node));
  for (guint i = 0; i < contours->len; i++)
    {
      const LumContour *contour = contours->pdata[i];
      for (guint k = 0; k < lum_contour_n_segments (contour); k++)
        {
          Segment segment = { lum_contour_point (contour, k), lum_contour_point (contour, k + 1) };
          g_array_append_val (index->segments, segment);
        }
    }
  build (index, 0, index->segments->len);
  return index;
}

void
lum_edge_index_free (LumEdgeIndex *index)
{
  g_array_unref (index->segments);
  g_array_unref (index->nodes);
  g_free (index);
}

static double
squared_to_box (const LumBox *box, LumPoint p)
{
  double dx = MAX (MAX (box->x0 - p.x, p.x - box->x1), 0),
         dy = MAX (MAX (box->y0 - p.y, p.y - box->y1), 0);
  return dx * dx + dy * dy;
}

static void
search (const LumEdgeIndex *index, guint at, LumPoint point, double *best, LumPoint *nearest)
{
  const Node *nodes = (const Node *) index->nodes->data, *node = &nodes[at];

  if (node->right == 0)
    {
      for (guint i = node->first; i < node->first + node->n; i++)
        {
          const Segment *segment = &g_array_index (index->segments, Segment, i);
          LumPoint foot = lum_segment_nearest (segment->a, segment->b, point);
          double squared = lum_distance_squared (foot, point);
          if (squared < *best)
            {
              *best = squared;
              *nearest = foot;
            }
        }
      return;
    }

  guint children[2] = { at + 1, node->right };
  double gaps[2] = { squared_to_box (&nodes[children[0]].box, point),
                     squared_to_box (&nodes[children[1]].box, point) };
  int near = gaps[1] < gaps[0];
  if (gaps[near] < *best)
    search (index, children[near], point, best, nearest);
  if (gaps[!near] < *best)
    search (index, children[!near], point, best, nearest);
}

double
lum_edge_index_distance (const LumEdgeIndex *index, LumPoint point, double limit, LumPoint *nearest)
{
  double best = limit * limit;
  LumPoint unused;

  search (index, 0, point, &best, nearest != NULL ? nearest : &unused);
  return best < limit * limit ? sqrt (best) : limit;
}

/* Counts the crossings of the line at @from.y that lie right of @from.x, and lists them if asked.
 */
static guint
cross (const LumEdgeIndex *index, guint at, LumPoint from, GArray *crossings)
{
  const Node *node = &g_array_index (index->nodes, Node, at);
  guint count = 0;

  if (from.y < node->box.y0 || from.y > node->box.y1 || from.x > node->box.x1)
    return 0;
  if (node->right != 0)
    {
      count = cross (index, at + 1, from, crossings);
      return count + cross (index, node->right, from, crossings);
    }

  for (guint i = node->first; i < node->first + node->n; i++)
    {
      const Segment *s = &g_array_index (index->segments, Segment, i);
      if ((s->a.y <= from.y) == (s->b.y <= from.y))
        continue;

      double x = s->a.x + (from.y - s->a.y) / (s->b.y - s->a.y) * (s->b.x - s->a.x);
      count += x > from.x;
      if (crossings != NULL)
        g_array_append_val (crossings, x);
    }
  return count;
}

gboolean
lum_edge_index_contains (const LumEdgeIndex *index, LumPoint point)
{
  return cross (index, 0, point, NULL) % 2 == 1;
}

void
lum_edge_index_crossings (const LumEdgeIndex *index, double y, GArray *crossings)
{
  g_array_set_size (crossings, 0);
  cross (index, 0, (LumPoint){ -INFINITY, y }, crossings);
  g_array_sort (crossings, lum_compare_doubles);
}
