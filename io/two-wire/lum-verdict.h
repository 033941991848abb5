/* io/two-wire/lum-verdict.h: what model pixels made of a programming video. */
#pragma once

#include "lum-flash.h"
#include "two-wire/lum-driver.h"

typedef enum
{
  LUM_OUTCOME_RIGHT,
  LUM_OUTCOME_KEPT, /* it was not to be programmed, and was not */
  /* The rest are failures. */
  LUM_OUTCOME_DISTURBED,  /* it was not to be programmed, but was */
  LUM_OUTCOME_UNFINISHED, /* it still waits for bits */
  LUM_OUTCOME_RED,
  LUM_OUTCOME_YELLOW,
  LUM_OUTCOME_PURPLE,
  LUM_OUTCOME_BLUE,
  LUM_OUTCOME_DECEIVED, /* green, yet with wrong data */
  LUM_N_OUTCOMES,
} LumOutcome;

/* For JSON, such as "right". */
const char *lum_outcome_id (LumOutcome outcome);

typedef struct
{
  LumDocument *document;
  int pass; /* from 1 */
  int n_frames;
  guint8 *statuses; /* LumStatus, for each pixel */
  guint8 *outcomes; /* LumOutcome, for each pixel */
  guint32 counts[LUM_N_OUTCOMES];
  guint64 n_wrong_bits;                /* in the memories of those that stored any */
  double shift_margin, ambient_margin; /* mm and lux; 0 unless it passed */

  /* Private. */
  LumFlash *flash;
  LumChip *chips;
  LumCircuit circuit;
  double run_start;
} LumVerdict;

/* With pixels that hold an earlier show of @n_frames. */
LumVerdict *lum_verdict_new (const LumDocument *document, int n_frames, GError **error);
LumVerdict *lum_verdict_ref (LumVerdict *verdict);
void lum_verdict_unref (LumVerdict *verdict);

gboolean lum_verdict_has_passed (const LumVerdict *verdict);

/* Returns: (transfer full): the result and the margins; or each failure, its pixels and its remedy.
 */
char *lum_verdict_describe (const LumVerdict *verdict);

/* The sign as it then looks: a while in its status colours, and then started by the driver and
 * playing from the pixels' own memories. A LumDriveFunc, for one thread at a time; quickest in
 * order. */
gboolean lum_verdict_show (gpointer verdict, gint64 frame, guint8 *drive, GError **error);

/* How many of those frames are status colours. */
gint64 lum_verdict_count_status_frames (const LumVerdict *verdict);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumVerdict, lum_verdict_unref)
