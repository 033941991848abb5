/* io/import/lum-table.h: CSV and its kin, row by row. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *rest;
  char separator;    /* a space stands for any run of spaces and tabs */
  guint line;        /* of the row in hand, from 1 */
  GPtrArray *fields; /* of that row: unquoted and trimmed, without empty ones at the end */

  guint next_line;
} LumTable;

/* Borrows @text. Chooses the separator that gives most rows with two numbers or more. */
void lum_table_init (LumTable *table, const char *text);
void lum_table_clear (LumTable *table);

/* Moves to the next row that is not blank. Returns FALSE at the end. */
gboolean lum_table_next (LumTable *table);

/* "" past the row's end, and for a negative @column. */
const char *lum_table_field (const LumTable *table, int column);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LumTable, lum_table_clear)
