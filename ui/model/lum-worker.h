/* ui/model/lum-worker.h: a thread that always works on the latest request. Main thread only. */
#pragma once

#include "lum-mailbox.h"

typedef struct _LumWorker LumWorker;

typedef struct
{
  /* On the thread. Leaves its result in @request. @state starts as NULL, and is the thread's own.
   */
  void (*work) (gpointer request, gpointer *state);
  /* On the main thread afterwards, unless a later result overtakes it. Borrows @request. */
  void (*done) (gpointer request, gpointer data);
  GDestroyNotify free_request, free_state;
} LumWorkerFuncs;

LumWorker *lum_worker_new (const LumWorkerFuncs *funcs, gpointer data);

/* Waits for the request in hand. */
void lum_worker_free (LumWorker *worker);

/* Takes @request, and returns at once. One that has not been started yet is dropped. */
void lum_worker_request (LumWorker *worker, gpointer request);
