/* render/sim/lum-simulator.h: draws the sign as it looks at night, from its drive values.
 *
 * The window and the preview export share it. A simulator stays on one thread. */
#pragma once

#include "lum-document.h"

/* What is seen of the sign. */
typedef struct
{
  int width, height; /* of the picture */
  double scale;      /* picture pixels to the mm */
  LumPoint origin;   /* the place on the sign at the picture's top left corner */
} LumView;

typedef struct _LumSimulator LumSimulator;

/* A view that shows all of @bounds in the middle, with @margin picture pixels to spare. */
LumView lum_view_fit (LumBox bounds, int width, int height, double margin);

gboolean lum_view_equal (const LumView *a, const LumView *b);

/* From the sign's mm to picture pixels. */
LumAffine lum_view_to_picture (const LumView *view);

LumSimulator *lum_simulator_new (void);
void lum_simulator_free (LumSimulator *simulator);

/* Writes the picture as native-endian words of 0xffRRGGBB in sRGB, row after row, which is Cairo's
 * RGB24. @drive is a frame for @document. Slower when the view or the layout has changed. */
void lum_simulator_draw (LumSimulator *simulator, const LumDocument *document, const guint8 *drive,
                         const LumView *view, guint32 *picture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumSimulator, lum_simulator_free)
