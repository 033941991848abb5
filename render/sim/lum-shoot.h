/* render/sim/lum-shoot.h: pictures of the sign on its site, alone or with two sets of settings in a
 * split view. A shoot stays on one thread. */
#pragma once

#include "lum-simulator.h"

typedef struct
{
  int compare;
  const char *left, *right;
  gboolean side_by_side;
  double split; /* percent */
} LumComparison;

/* Fills a LumComparison. */
extern const LumSection lum_section_comparison;

/* Whether it has two sides. */
gboolean lum_comparison_is_split (const LumComparison *comparison);

typedef struct _LumShoot LumShoot;

LumShoot *lum_shoot_new (void);
void lum_shoot_free (LumShoot *shoot);

/* Needed before the rest. Keeps what did not change; after a failure, there is nothing to draw. */
gboolean lum_shoot_set (LumShoot *shoot, const LumDocument *document,
                        const LumComparison *comparison, GError **error);

/* The width over the height of what it shows. */
double lum_shoot_get_aspect (const LumShoot *shoot);

/* Those of the first side. */
gint64 lum_shoot_get_n_frames (const LumShoot *shoot);
LumRate lum_shoot_get_rate (const LumShoot *shoot);

/* As lum_simulator_draw(), for @frame of a show that started at @clock. A clip that fails is left
 * out, and makes it return FALSE. */
gboolean lum_shoot_draw (LumShoot *shoot, gint64 frame, gint64 clock, int width, int height,
                         guint32 *picture, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumShoot, lum_shoot_free)
