/* ui/two-wire/lum-alignment.h: one pass of a session's projector, kept worked out off the main
 * thread, and the corner or clock that is being moved. Needs no display. Signal: changed. */
#pragma once

#include "model/lum-session.h"
#include "two-wire/lum-programme.h"

#define LUM_TYPE_ALIGNMENT (lum_alignment_get_type ())
G_DECLARE_FINAL_TYPE (LumAlignment, lum_alignment, LUM, ALIGNMENT, GObject)

/* 0 to 3 are the corners. */
enum
{
  LUM_HANDLE_CLOCK = 4,
  LUM_HANDLE_ALL,
};

typedef struct
{
  LumProjection *projection; /* NULL before the first */
  char *facts;               /* time, memory and the size of a square, a line each */
  char *problem;             /* why it cannot be exported, or NULL */

  /* As moved, which the projection may not have caught up with. */
  LumKeystone keystone;
  LumRect clock;
  int handle;
} LumAlignmentState;

/* @options are those of the `program` export; call lum_alignment_update() when they change. */
LumAlignment *lum_alignment_new (LumSession *session, const LumSettings *options);

void lum_alignment_update (LumAlignment *self);

/* Whether the state is of the document as it is now. */
gboolean lum_alignment_is_current (LumAlignment *self);

const LumAlignmentState *lum_alignment_get (LumAlignment *self);

/* From 0. */
void lum_alignment_set_pass (LumAlignment *self, int pass);

/* In the raster. */
LumPoint lum_alignment_handle_point (LumAlignment *self, int handle);

void lum_alignment_take (LumAlignment *self, int handle);

/* Moves the handle taken to @by raster pixels from where it was, if the corners stay convex. */
void lum_alignment_move (LumAlignment *self, LumPoint by);

/* Makes the move an edit. With @merges, moves in quick succession are one step of undo. */
void lum_alignment_put_down (LumAlignment *self, gboolean merges);

/* Fits the pass anew. */
void lum_alignment_reset (LumAlignment *self);
