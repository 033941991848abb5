/* render/sim/lum-simulator.h: draws the sign as it will look, from its drive values.
 *
 * The window and the exports share it. A simulator stays on one thread. */
#pragma once

#include "lum-camera.h"

typedef struct _LumSimulator LumSimulator;

LumSimulator *lum_simulator_new (void);
void lum_simulator_free (LumSimulator *simulator);

/* Writes the picture as native-endian words of 0xffRRGGBB in sRGB, row after row, which is Cairo's
 * RGB24. @drive is a frame for @document. Slower when the view, the layout or the sign's settings
 * have changed. */
void lum_simulator_draw (LumSimulator *simulator, const LumDocument *document, const guint8 *drive,
                         const LumView *view, guint32 *picture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumSimulator, lum_simulator_free)
