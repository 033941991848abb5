/* core/two-wire/lum-driver.h: a model of the driver. Its H-bridge powers the pixels, and each flip
 * of the polarity is an edge. Times are in seconds from power-up. */
#pragma once

#include "lum-chip.h"

typedef enum
{
  LUM_DRIVER_SELF_TEST,
  LUM_DRIVER_PROGRAM,
  LUM_DRIVER_SEND_FRAMES, /* and then run */
  LUM_DRIVER_RUN,
  LUM_N_DRIVER_MODES,
} LumDriverMode;

/* What an edge is for. */
typedef enum
{
  LUM_EDGE_START, /* of the command's first pulse */
  LUM_EDGE_COMMAND,
  LUM_EDGE_COUNT, /* ends a pulse that is a bit of N */
  LUM_EDGE_BIT,   /* the clock patch has changed */
  LUM_EDGE_ASK,   /* for a bit of N */
  LUM_EDGE_FRAME,
  LUM_EDGE_SYNC, /* a frame's edge that a reset follows; the sync output fires */
  LUM_EDGE_RESET,
  LUM_EDGE_IGNORED,
} LumEdgeRole;

typedef struct
{
  double time;
  LumEdgeRole role;
} LumEdge;

/* An id for files, such as "reset". */
const char *lum_edge_role_id (LumEdgeRole role);

typedef struct
{
  LumProfile profile;
  LumDriverMode mode;
  LumRate fps;
  int n_frames; /* in LUM_DRIVER_SEND_FRAMES, what the pixels have reported */

  /* Private. */
  LumEdge last;
  int n_edges, frame;
  double first_frame; /* when it started */
  double sync;        /* when a sync pulse came; 0 for none */
  gboolean sees_light;
} LumDriver;

/* At power-up. @n_frames is ignored where the pixels are asked. */
LumDriver lum_driver_start (const LumProfile *profile, LumDriverMode mode, LumRate fps,
                            int n_frames);

/* Gives the next edge that the driver makes by its own clock, or FALSE if it makes no more. */
gboolean lum_driver_next (LumDriver *driver, LumEdge *edge);

/* In the middle of the period after a LUM_EDGE_ASK: whether the pixels draw current. */
void lum_driver_sense_current (LumDriver *driver, gboolean is_drawn);

/* While programming: what the sensor on the clock patch sees. Returns whether that makes an edge.
 */
gboolean lum_driver_sense_light (LumDriver *driver, gboolean is_light);

/* A pulse at the sync input, no earlier than the last edge: the show starts again at @time. */
void lum_driver_sync (LumDriver *driver, double time);

/* A driver and its pixels, in the dark. */
typedef struct
{
  LumDriver driver;
  LumBoard *board;
  LumChip *chips;
  guint32 n_chips;
  double time;
  gboolean is_disputed; /* the pixels reported different counts */

  /* Private. */
  LumEdge coming;
  gboolean has_coming;
} LumCircuit;

/* Powers the pixels up. Borrows them and @board. */
LumCircuit lum_circuit_start (LumDriver driver, LumBoard *board, LumChip *chips, guint32 n_chips);

/* Lets time pass up to @time, with all the edges on the way. */
void lum_circuit_run_to (LumCircuit *circuit, double time);

/* Runs through the command, and any counting. Then it is the start of frame 0, or of the wait for
 * light. */
void lum_circuit_run_start_up (LumCircuit *circuit);
