#include "lum-driver.h"

#define STEADY_POWER 0.1
/* Well to either side of the pixels' 19 ms. */
#define SHORT_PULSE 0.01
#define LONG_PULSE 0.03
/* Two of these leave the first frame more than 19 ms even at 52 fps. */
#define RESET_PULSE 0.0001

const char *
lum_edge_role_id (LumEdgeRole role)
{
  static const char *const ids[] = { "start", "command", "count", "bit",    "ask",
                                     "frame", "sync",    "reset", "ignored" };
  return ids[role];
}

LumDriver
lum_driver_start (const LumProfile *profile, LumDriverMode mode, LumRate fps, int n_frames)
{
  return (LumDriver){ *profile, mode, fps, mode == LUM_DRIVER_SEND_FRAMES ? 0 : n_frames };
}

static int
command_of (const LumDriver *driver)
{
  const LumProfile *profile = &driver->profile;
  int other = 0;

  while (other == profile->program_command || other == profile->count_command)
    other++;
  return driver->mode == LUM_DRIVER_PROGRAM       ? profile->program_command
         : driver->mode == LUM_DRIVER_SEND_FRAMES ? profile->count_command
                                                  : other;
}

static LumEdge
end_pulse (const LumDriver *driver, LumEdgeRole role, int number, int place, int size)
{
  gboolean bit = number >> (driver->profile.lsb_first ? place : size - 1 - place) & 1;
  return (LumEdge){
    driver->last.time + (bit != driver->profile.long_is_zero ? LONG_PULSE : SHORT_PULSE), role
  };
}

static int
count_start_up_edges (const LumDriver *driver)
{
  return 9
         + (driver->mode == LUM_DRIVER_SEND_FRAMES
                    || (driver->mode == LUM_DRIVER_PROGRAM && driver->profile.count_by_pulse)
                ? 16
                : 0);
}

static LumEdge
start_up_edge (LumDriver *driver)
{
  int index = driver->n_edges++;

  if (index == 0)
    return (LumEdge){ STEADY_POWER, LUM_EDGE_START };
  if (index < 9)
    return end_pulse (driver, LUM_EDGE_COMMAND, command_of (driver), index - 1, 8);
  if (driver->mode == LUM_DRIVER_PROGRAM)
    return end_pulse (driver, LUM_EDGE_COUNT, driver->n_frames, index - 9, 16);
  return (LumEdge){ driver->last.time + LUM_COUNT_PERIOD, LUM_EDGE_ASK };
}

static LumEdge
running_edge (LumDriver *driver)
{
  LumEdge last = driver->last;

  if (last.role == LUM_EDGE_SYNC || last.role == LUM_EDGE_RESET)
    return (LumEdge){ last.time + RESET_PULSE, last.role + 1 };

  LumEdge edge = { driver->first_frame + ++driver->frame / lum_rate_to_double (driver->fps),
                   LUM_EDGE_FRAME };
  /* A sync pulse soon after an edge makes a short pulse, which is itself the reset. */
  if (driver->sync > 0 && driver->sync <= edge.time + RESET_PULSE)
    edge = (LumEdge){ driver->sync,
                      driver->sync - last.time > LUM_LONG_PULSE ? LUM_EDGE_SYNC : LUM_EDGE_RESET };
  else if (driver->frame < driver->n_frames)
    return edge;
  else
    edge.role = LUM_EDGE_SYNC;
  driver->sync = edge.time < driver->sync ? driver->sync : 0;
  driver->first_frame = edge.time;
  driver->frame = 0;
  return edge;
}

gboolean
lum_driver_next (LumDriver *driver, LumEdge *edge)
{
  gboolean is_starting = driver->n_edges < count_start_up_edges (driver);

  if (driver->mode == LUM_DRIVER_SELF_TEST || (driver->mode == LUM_DRIVER_PROGRAM && !is_starting))
    return FALSE;
  *edge = driver->last = is_starting ? start_up_edge (driver) : running_edge (driver);
  if (is_starting)
    driver->first_frame = edge->time + (edge->role == LUM_EDGE_ASK ? LUM_COUNT_PERIOD : 0);
  return TRUE;
}

void
lum_driver_sense_current (LumDriver *driver, gboolean is_drawn)
{
  int place = driver->n_edges - 10;
  driver->n_frames |= (is_drawn ? 1 : 0) << (driver->profile.lsb_first ? place : 15 - place);
}

gboolean
lum_driver_sense_light (LumDriver *driver, gboolean is_light)
{
  gboolean has_changed = is_light != driver->sees_light;

  driver->sees_light = is_light;
  return has_changed;
}

void
lum_driver_sync (LumDriver *driver, double time)
{
  driver->sync = time;
}

LumCircuit
lum_circuit_start (LumDriver driver, LumBoard *board, LumChip *chips, guint32 n_chips)
{
  for (guint32 i = 0; i < n_chips; i++)
    lum_chip_power_up (&chips[i]);
  return (LumCircuit){ driver, board, chips, n_chips };
}

static void
wait_until (LumCircuit *circuit, double time)
{
  for (guint32 i = 0; i < circuit->n_chips && time > circuit->time; i++)
    lum_chip_wait (&circuit->chips[i], circuit->board, time - circuit->time, 0);
  circuit->time = MAX (circuit->time, time);
}

/* The pixels are in parallel, so the driver sees current if any draws it. */
static void
sense (LumCircuit *circuit)
{
  guint32 n_lit = 0;

  wait_until (circuit, circuit->time + LUM_COUNT_PERIOD / 2);
  for (guint32 i = 0; i < circuit->n_chips; i++)
    n_lit += lum_chip_color (&circuit->chips[i], circuit->board) != 0;
  circuit->is_disputed |= n_lit > 0 && n_lit < circuit->n_chips;
  lum_driver_sense_current (&circuit->driver, n_lit > 0);
}

static gboolean
has_edge_by (LumCircuit *circuit, double time)
{
  if (!circuit->has_coming)
    circuit->has_coming = lum_driver_next (&circuit->driver, &circuit->coming);
  return circuit->has_coming && circuit->coming.time <= time;
}

static void
make_edge (LumCircuit *circuit)
{
  wait_until (circuit, circuit->coming.time);
  for (guint32 i = 0; i < circuit->n_chips; i++)
    lum_chip_edge (&circuit->chips[i], circuit->board);
  if (circuit->coming.role == LUM_EDGE_ASK)
    sense (circuit);
  circuit->has_coming = FALSE;
}

void
lum_circuit_run_to (LumCircuit *circuit, double time)
{
  while (has_edge_by (circuit, time))
    make_edge (circuit);
  wait_until (circuit, time);
}

void
lum_circuit_run_start_up (LumCircuit *circuit)
{
  while (circuit->driver.n_edges < count_start_up_edges (&circuit->driver)
         && has_edge_by (circuit, INFINITY))
    make_edge (circuit);
  wait_until (circuit, circuit->driver.first_frame);
}
