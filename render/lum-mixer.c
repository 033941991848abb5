#include "lum-mixer.h"
#include "effects/lum-noise.h"

/* The share of a wipe's way over which its edge is soft. */
#define WIPE_EDGE 0.2f

/* When a wipe reaches pixel @i, from 0 to 1. */
static float
turn_of (const LumStage *stage, LumWipe wipe, guint32 i)
{
  const LumPixels *pixels = stage->pixels;
  const LumBox *box = &stage->bounds;
  float across = (float) ((pixels->x[i] - box->x0) / (box->x1 - box->x0)),
        down = (float) ((pixels->y[i] - box->y0) / (box->y1 - box->y0));

  switch (wipe)
    {
    case LUM_WIPE_RIGHT:
      return across;
    case LUM_WIPE_LEFT:
      return 1 - across;
    case LUM_WIPE_DOWN:
      return down;
    case LUM_WIPE_UP:
      return 1 - down;
    case LUM_WIPE_CIRCLE:
      return (float) (lum_distance (lum_pixels_point (pixels, i), lum_box_center (*box))
                      / lum_distance ((LumPoint){ box->x0, box->y0 }, lum_box_center (*box)));
    case LUM_WIPE_ALONG:
      return lum_pixels_share_along (pixels, i);
    default:
      return lum_dice_at (pixels, i, 0);
    }
}

/* How far a fade or wipe that is @progress of the way through has come at pixel @i. */
static inline float
arrival (const LumStage *stage, LumWipe wipe, float progress, guint32 i)
{
  return lum_smooth (wipe == LUM_WIPE_FADE
                         ? progress
                         : (progress * (1 + WIPE_EDGE) - turn_of (stage, wipe, i)) / WIPE_EDGE);
}

/* @paint is premultiplied by @cover. */
static inline float
blend (LumBlend mode, float below, float paint, float cover)
{
  switch (mode)
    {
    case LUM_BLEND_ADD:
      return MIN (below + paint, 1);
    case LUM_BLEND_SCREEN:
      return below + paint - below * paint;
    case LUM_BLEND_LIGHTEN:
      return below * (1 - cover) + MAX (below * cover, paint);
    case LUM_BLEND_MULTIPLY:
      return below * (1 - cover + paint);
    case LUM_BLEND_DARKEN:
      return below * (1 - cover) + MIN (below * cover, paint);
    case LUM_BLEND_SUBTRACT:
      return MAX (below - paint, 0);
    default:
      return below * (1 - cover) + paint;
    }
}

void
lum_mix (const LumStage *stage, LumMoment moment, const LumPaint *paints, LumLight *light)
{
  const LumMixing *mixing = lum_stage_section (stage, &lum_section_mixing);
  double since =
      lum_time_to_seconds (moment.time) * LUM_SECOND - (double) lum_item_timing (stage->clip)->skip;
  float entered = mixing->fade_in > 0 ? (float) (since / (double) mixing->fade_in) : 1;
  float left = mixing->fade_out > 0
                   ? (float) (1 - ((double) moment.span - since) / (double) mixing->fade_out)
                   : 0;
  float opacity = (float) (mixing->opacity / 100);
  LumBlend mode = mixing->blend == LUM_BLEND_MASK ? LUM_BLEND_MULTIPLY : mixing->blend;

  for (guint32 i = 0; i < stage->pixels->n; i++)
    {
      LumLight *below = &light[stage->indices[i]];
      LumPaint paint = paints[i];
      float share = opacity;

      if (entered < 1)
        share *= arrival (stage, mixing->enter, entered, i);
      if (left > 0)
        share *= 1 - arrival (stage, mixing->leave, left, i);
      if (mixing->blend == LUM_BLEND_MASK)
        {
          float opening = MAX (paint.r, MAX (paint.g, paint.b));
          paint = (LumPaint){ opening, opening, opening, 1 };
        }
      *below = (LumLight){ blend (mode, below->r, paint.r * share, paint.a * share),
                           blend (mode, below->g, paint.g * share, paint.a * share),
                           blend (mode, below->b, paint.b * share, paint.a * share) };
    }
}
