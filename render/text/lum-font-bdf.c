#include "lum-bitmap-font.h"

#include <string.h>

#define MAX_SIDE 256

typedef struct
{
  LumBitmapFont *font;
  char *rest; /* NULL after the last line */
  guint next;
  int box[4]; /* the font's: width, height, left, bottom */
  int ascent, descent;
  char *registry, *encoding;

  /* The glyph in hand. */
  int code, advance, own_box[4];
} Reader;

static gboolean
fail_line (const Reader *reader, const char *cause, GError **error)
{
  return lum_fail (error, LUM_ERROR_INPUT, _ ("Line %u: %s. Correct the font, or choose another."),
                   reader->next, cause);
}

/* Returns: the next line, trimmed; or NULL. */
static const char *
take_line (Reader *reader)
{
  char *line = reader->rest;

  if (line == NULL)
    return NULL;
  if ((reader->rest = strchr (line, '\n')) != NULL)
    *reader->rest++ = '\0';
  reader->next++;
  return g_strstrip (line);
}

/* What follows @keyword, or NULL if @line is about something else. */
static const char *
after (const char *line, const char *keyword)
{
  size_t length = strlen (keyword);
  return g_ascii_strncasecmp (line, keyword, length) == 0 && strchr (" \t", line[length]) != NULL
             ? line + length
             : NULL;
}

static gboolean
read_numbers (const char *text, int *numbers, int n, int limit)
{
  for (int i = 0; i < n; i++)
    {
      char *end;
      gint64 number = g_ascii_strtoll (text, &end, 10);

      if (end == text || number < -limit || number > limit)
        return FALSE;
      numbers[i] = (int) number;
      text = end;
    }
  return TRUE;
}

/* Codes are in the character set that the font names; an unknown one is taken as Unicode. */
static gunichar
to_unicode (const Reader *reader)
{
  if (reader->code < 128 || reader->code > 255 || reader->registry == NULL
      || reader->encoding == NULL)
    return reader->code;

  g_autofree char *charset = g_ascii_strncasecmp (reader->encoding, "CP", 2) == 0
                                 ? g_strdup (reader->encoding)
                                 : g_strconcat (reader->registry, "-", reader->encoding, NULL);
  g_autofree char *letter =
      g_convert (&(char){ (char) reader->code }, 1, "UTF-8", charset, NULL, NULL, NULL);
  return letter != NULL ? g_utf8_get_char (letter) : (gunichar) reader->code;
}

static gboolean
read_bitmap (Reader *reader, GError **error)
{
  const int *box = reader->own_box;

  if (reader->font == NULL)
    {
      if (reader->ascent + reader->descent <= 0)
        {
          reader->ascent = reader->box[1] + reader->box[3];
          reader->descent = -reader->box[3];
        }
      reader->font = lum_bitmap_font_new (MAX (reader->ascent + reader->descent, 1));
    }
  if (box[0] < 0 || box[1] < 0)
    return fail_line (reader, _ ("the glyph’s size is negative"), error);

  LumGlyph *glyph =
      lum_bitmap_font_add (reader->font, to_unicode (reader),
                           &(LumGlyph){ box[0], box[1], box[2], reader->ascent - box[1] - box[3],
                                        MAX (reader->advance, 0) });
  for (int y = 0; y < glyph->height;)
    {
      const char *row = reader->rest != NULL ? take_line (reader) : "-";

      if (*row == '\0' && glyph->width > 0)
        continue;
      if (row[strspn (row, "0123456789abcdefABCDEF")] != '\0'
          || 4 * (int) strlen (row) < glyph->width)
        return fail_line (reader, _ ("a row of the glyph is missing or too short"), error);
      for (int x = 0; x < glyph->width; x++)
        glyph->dots[y * glyph->width + x] = g_ascii_xdigit_value (row[x / 4]) >> (3 - x % 4) & 1;
      y++;
    }
  return TRUE;
}

static void
read_word (const char *text, char **word)
{
  if (text != NULL && *word == NULL)
    *word = g_strstrip (g_strdelimit (g_strdup (text), "\"", ' '));
}

static gboolean
read_line (Reader *reader, const char *line, GError **error)
{
  const struct
  {
    const char *keyword;
    int *numbers, n, limit;
  } fields[] = {
    { "FONTBOUNDINGBOX", reader->box, 4, MAX_SIDE },
    { "FONT_ASCENT", &reader->ascent, 1, MAX_SIDE },
    { "FONT_DESCENT", &reader->descent, 1, MAX_SIDE },
    { "ENCODING", &reader->code, 1, G_MAXINT },
    { "DWIDTH", &reader->advance, 1, MAX_SIDE },
    { "BBX", reader->own_box, 4, MAX_SIDE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    if (after (line, fields[i].keyword) != NULL
        && !read_numbers (after (line, fields[i].keyword), fields[i].numbers, fields[i].n,
                          fields[i].limit))
      return fail_line (reader, _ ("a number is missing, or a size is above 256"), error);
  read_word (after (line, "CHARSET_REGISTRY"), &reader->registry);
  read_word (after (line, "CHARSET_ENCODING"), &reader->encoding);
  return after (line, "BITMAP") == NULL || read_bitmap (reader, error);
}

static gboolean
read_font (Reader *reader, GError **error)
{
  gboolean has_started = FALSE;

  for (const char *line; (line = take_line (reader)) != NULL;)
    {
      has_started |= after (line, "STARTFONT") != NULL;
      if (has_started && after (line, "ENDFONT") != NULL)
        return reader->font != NULL || fail_line (reader, _ ("the font has no glyphs"), error);
      if (has_started && !read_line (reader, line, error))
        return FALSE;
    }
  return has_started
             ? fail_line (reader, _ ("the font is cut short"), error)
             : lum_fail (error, LUM_ERROR_INPUT,
                         _ ("This is not a BDF font. Choose a file that starts with STARTFONT."));
}

LumBitmapFont *
lum_bitmap_font_parse_bdf (const char *text, GError **error)
{
  g_autofree char *copy = g_strdup (text);
  Reader reader = { .rest = copy };

  if (!read_font (&reader, error))
    g_clear_pointer (&reader.font, lum_bitmap_font_free);
  g_free (reader.registry);
  g_free (reader.encoding);
  return reader.font;
}
