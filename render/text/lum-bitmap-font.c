#include "lum-bitmap-font.h"

LumBitmapFont *
lum_bitmap_font_new (int height)
{
  return g_memdup2 (&(LumBitmapFont){ height, g_hash_table_new_full (NULL, NULL, NULL, g_free) },
                    sizeof (LumBitmapFont));
}

void
lum_bitmap_font_free (LumBitmapFont *font)
{
  g_hash_table_unref (font->glyphs);
  g_free (font);
}

LumGlyph *
lum_bitmap_font_add (LumBitmapFont *font, gunichar character, const LumGlyph *shape)
{
  LumGlyph *glyph = g_malloc0 (sizeof (LumGlyph) + (gsize) shape->width * shape->height);

  *glyph = *shape;
  g_hash_table_insert (font->glyphs, GUINT_TO_POINTER (character), glyph);
  return glyph;
}

const LumGlyph *
lum_bitmap_font_find (const LumBitmapFont *font, gunichar character)
{
  gunichar choices[] = { character, character, g_unichar_isspace (character) ? ' ' : '?' };
  const LumGlyph *glyph = NULL;

  g_unichar_fully_decompose (character, TRUE, &choices[1], 1);
  for (guint i = 0; i < G_N_ELEMENTS (choices) && glyph == NULL; i++)
    glyph = g_hash_table_lookup (font->glyphs, GUINT_TO_POINTER (choices[i]));
  return glyph;
}

gboolean
lum_bitmap_font_covers (const LumBitmapFont *font, const char *text)
{
  for (; *text != '\0'; text = g_utf8_next_char (text))
    if (!g_unichar_isspace (g_utf8_get_char (text))
        && !g_hash_table_contains (font->glyphs, GUINT_TO_POINTER (g_utf8_get_char (text))))
      return FALSE;
  return TRUE;
}
