/* io/output/serial/lum-virtual-matrix.h: a controller made of a pseudo-terminal and a thread. It
 * reads a serial protocol as firmware would, and knows of the sign only what that would be told. */
#pragma once

#include "output/lum-output.h"

typedef struct _LumVirtualMatrix LumVirtualMatrix;

typedef struct
{
  GBytes *data;    /* the last frame's values, or NULL */
  char text[19];   /* what the text firmware shows */
  gint64 n_frames; /* so far */
  gint64 n_bad;    /* bytes that belonged to no sound frame */
} LumArrival;

/* For the protocol of @output. Where that has no length, a frame has @size bytes. */
LumVirtualMatrix *lum_virtual_matrix_new (const LumItem *output, gsize size, GError **error);
void lum_virtual_matrix_free (LumVirtualMatrix *matrix);

const char *lum_virtual_matrix_get_port (const LumVirtualMatrix *matrix);

/* Any thread. Clear the result with lum_arrival_clear(). */
LumArrival lum_virtual_matrix_get_arrival (LumVirtualMatrix *matrix);
void lum_arrival_clear (LumArrival *arrival);

/* What the matrix's thread does with the @n @bytes in hand. Returns how many it has used up. */
gsize lum_arrival_take (LumArrival *arrival, const LumItem *output, gsize size, const guint8 *bytes,
                        gsize n);

/* Returns: (transfer full): a frame for the sign of @patch that shows @arrival, and is else dark.
 */
guint8 *lum_arrival_to_frame (const LumArrival *arrival, const LumPatch *patch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumVirtualMatrix, lum_virtual_matrix_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LumArrival, lum_arrival_clear)
