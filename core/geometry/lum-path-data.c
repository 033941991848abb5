#include "lum-path-data.h"

#include <string.h>

static const char *
skip_separators (const char *text)
{
  return text + strspn (text, " \t\r\n,");
}

static gboolean
read_points (const char **text, LumPoint *points, int n)
{
  for (int i = 0; i < 2 * n; i++)
    {
      const char *start = skip_separators (*text);
      double value = g_ascii_strtod (start, (char **) text);

      if (*text == start || !isfinite (value))
        return FALSE;
      *(i % 2 == 0 ? &points[i / 2].x : &points[i / 2].y) = value;
    }
  return TRUE;
}

LumContours *
lum_path_data_flatten (const char *data, double tolerance, GError **error)
{
  g_autoptr (LumContours) contours = lum_contours_new ();
  LumContour *contour = NULL;
  LumPoint start = { 0, 0 }, points[3] = { 0 };
  char command = '\0';

  for (const char *text = skip_separators (data); *text != '\0'; text = skip_separators (text))
    {
      const char *at = text;

      if (g_ascii_isalpha (*text))
        command = *text++;
      else if (command == 'M')
        command = 'L';
      else if (command == 'Z')
        command = '\0';
      if (command == '\0' || strchr ("MLCZ", command) == NULL
          || !read_points (&text, points, command == 'C' ? 3 : command != 'Z'))
        return lum_fail_null (
            error, LUM_ERROR_USAGE,
            _ ("The path cannot be read at character %d. Use M x y, L x y, C x y x y x y and Z."),
            (int) (at - data) + 1);

      if (command == 'M')
        {
          start = points[0];
          contour = NULL;
          continue;
        }
      if (contour == NULL)
        {
          contour = lum_contours_add (contours);
          lum_contour_line_to (contour, start);
        }
      if (command == 'L')
        lum_contour_line_to (contour, points[0]);
      else if (command == 'C')
        lum_contour_curve_to (contour, points[0], points[1], points[2], tolerance);
      else
        lum_contour_close (g_steal_pointer (&contour));
    }
  return g_steal_pointer (&contours);
}
