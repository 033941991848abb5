/* A WLED ledmap, whose entries are the LED in each cell; or a Pixelblaze map, whose entries are the
 * place of each LED. */
#include "lum-point-list.h"

#include <json-glib/json-glib.h>
#include <string.h>

#define MAX_NESTING 64
/* Each takes over a hundred bytes in the tree. */
#define MAX_VALUES 4000000

static gboolean
fail_other (GError **error)
{
  return lum_fail (
      error, LUM_ERROR_INPUT,
      _ ("This JSON is neither a WLED ledmap nor a Pixelblaze map. Choose one of those."));
}

static gboolean
is_number (JsonNode *node)
{
  return node != NULL && JSON_NODE_HOLDS_VALUE (node)
         && (json_node_get_value_type (node) == G_TYPE_INT64
             || json_node_get_value_type (node) == G_TYPE_DOUBLE);
}

static gboolean
read_pixelblaze (JsonArray *places, LumPointList *list, GError **error)
{
  guint n_axes = 0;

  for (guint i = 0; i < json_array_get_length (places); i++)
    {
      JsonNode *entry = json_array_get_element (places, i);
      JsonArray *place = JSON_NODE_HOLDS_ARRAY (entry) ? json_node_get_array (entry) : NULL;
      guint n = place != NULL ? json_array_get_length (place) : 0;
      double values[3] = { 0, 0, NAN };
      gboolean is_sound = (n == 2 || n == 3) && (i == 0 || n == n_axes);

      for (guint k = 0; is_sound && k < n; k++)
        if ((is_sound = is_number (json_array_get_element (place, k))))
          values[k] = json_array_get_double_element (place, k);
      if (!is_sound)
        return lum_fail (
            error, LUM_ERROR_INPUT,
            _ ("Entry %u of the map is not [x, y] or [x, y, z] like the others. Correct it."),
            i + 1);
      n_axes = n;
      if (!lum_point_list_add (list, (LumPoint){ values[0], values[1] }, values[2], "", error))
        return FALSE;
    }
  return TRUE;
}

static gint64
read_side (JsonObject *ledmap, const char *name)
{
  JsonNode *node = json_object_get_member (ledmap, name);
  return is_number (node) ? (gint64) CLAMP (json_node_get_double (node), 0, 1e6) : 0;
}

static gboolean
read_ledmap (JsonObject *ledmap, LumPointList *list, LumTask *task, GError **error)
{
  JsonNode *node = json_object_get_member (ledmap, "map");
  if (node == NULL || !JSON_NODE_HOLDS_ARRAY (node))
    return fail_other (error);

  JsonArray *map = json_node_get_array (node);
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (LumCell));
  gint64 n = json_array_get_length (map), width = read_side (ledmap, "width"),
         height = read_side (ledmap, "height");

  if (width == 0 && height == 0)
    lum_task_note (task, _ ("The ledmap gives no width, so it was taken as one row."));
  if (width == 0)
    width = MAX ((n + MAX (height, 1) - 1) / MAX (height, 1), 1);
  if (height > 0 && n != width * height)
    lum_task_note (
        task, _ ("The ledmap has %d entries for its %d × %d cells. Only those listed were taken."),
        (int) n, (int) width, (int) height);

  for (guint i = 0; i < n; i++)
    {
      JsonNode *entry = json_array_get_element (map, i);
      double number = is_number (entry) ? json_node_get_double (entry) : NAN;

      if (number != floor (number) || number > G_MAXINT)
        return lum_fail (error, LUM_ERROR_INPUT,
                         _ ("Entry %u of the map is not an LED’s number or -1. Correct it."),
                         i + 1);
      if (number >= 0)
        g_array_append_vals (
            cells, &(LumCell){ (gint64) number, (int) (i % width), (int) (i / width) }, 1);
    }
  return lum_point_list_add_cells (list, cells, 0, task, error);
}

/* Returns: the last character of the string or the comment that starts at @at, or else @at. */
static char *
skip_or_blank (char *at)
{
  if ((at[0] == '/' && (at[1] == '/' || at[1] == '*')) || g_str_has_prefix (at, "```"))
    {
      char *end = at[1] == '*' ? strstr (at + 2, "*/") : NULL;

      for (end = end != NULL ? end + 2 : at + strcspn (at, at[1] != '*' ? "\n" : ""); at < end;
           at++)
        *at = *at == '\n' ? '\n' : ' ';
      return end - 1;
    }
  /* JSON-GLib would take these as starting text in which brackets do not count. */
  if (*at == '/' || *at == '\'')
    *at = '?';
  if (*at == '"')
    for (; at[1] != '\0' && *++at != '"';)
      at += at[0] == '\\' && at[1] != '\0';
  return at;
}

/* Blanks out what maps written by hand have and JSON has not: comments, a code fence, and a comma
 * before a closing bracket. Refuses what the parser's stack or the memory could not take. */
static gboolean
tidy (char *text, GError **error)
{
  char *comma = NULL;
  int depth = 0, n_values = 0;

  for (char *at = text; *at != '\0' && depth <= MAX_NESTING && n_values <= MAX_VALUES; at++)
    {
      at = skip_or_blank (at);
      if ((*at == ']' || *at == '}') && comma != NULL)
        *comma = ' ';
      depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
      n_values += *at == ',' || *at == '[' || *at == '{';
      comma = *at == ',' ? at : g_ascii_isspace (*at) ? comma : NULL;
    }
  if (n_values > MAX_VALUES)
    return lum_fail (error, LUM_ERROR_INPUT,
                     _ ("The file has too many parts to be read. Check that it is the right one, "
                        "or simplify it."));
  return depth <= MAX_NESTING || fail_other (error);
}

static gboolean
json_recognize (const char *text)
{
  return g_regex_match_simple (
      "\\A(?:\\s++|(?://|```).*+|/\\*(?s:.*?)\\*/)*+(\\{|\\[\\s*[][/]|function\\b)", text,
      G_REGEX_RAW, 0);
}

static gboolean
json_read (const char *text, LumPointList *list, LumTask *task, GError **error)
{
  g_autofree char *plain = g_strdup (text);
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) cause = NULL;

  if (!tidy (plain, error))
    return FALSE;
  if (g_str_has_prefix (plain + strspn (plain, " \t\n"), "function"))
    return lum_fail (error, LUM_ERROR_INPUT,
                     _ ("This map is a JavaScript function, which Luminote does not run. Save the "
                        "list of points that it returns."));
  if (!json_parser_load_from_data (parser, plain, -1, &cause))
    return lum_fail (
        error, LUM_ERROR_INPUT,
        _ ("The JSON is damaged or cut short (line %s). Correct it, or export it again."),
        cause->message + (g_str_has_prefix (cause->message, "<data>:") ? 7 : 0));

  JsonNode *root = json_parser_get_root (parser);
  if (root == NULL || !(JSON_NODE_HOLDS_ARRAY (root) || JSON_NODE_HOLDS_OBJECT (root)))
    return fail_other (error);
  return JSON_NODE_HOLDS_ARRAY (root)
             ? read_pixelblaze (json_node_get_array (root), list, error)
             : read_ledmap (json_node_get_object (root), list, task, error);
}

const LumPointFormat lum_points_json = { json_recognize, json_read };
