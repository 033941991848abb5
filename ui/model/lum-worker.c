#include "lum-worker.h"

struct _LumWorker
{
  const LumWorkerFuncs *funcs;
  gpointer data;
  GAsyncQueue *requests; /* the worker itself asks the thread to end */
  LumMailbox *results;
  GThread *thread;
};

static gpointer
run (gpointer data)
{
  LumWorker *worker = data;
  gpointer state = NULL, request;

  while ((request = g_async_queue_pop (worker->requests)) != worker)
    {
      worker->funcs->work (request, &state);
      lum_mailbox_post (worker->results, request);
    }
  g_clear_pointer (&state, worker->funcs->free_state);
  return NULL;
}

static void
receive (gpointer request, gpointer data)
{
  const LumWorker *worker = data;
  const LumWorkerFuncs *funcs = worker->funcs;

  funcs->done (request, worker->data);
  funcs->free_request (request);
}

LumWorker *
lum_worker_new (const LumWorkerFuncs *funcs, gpointer data)
{
  LumWorker *worker = g_new (LumWorker, 1);

  *worker = (LumWorker){ funcs, data, g_async_queue_new (),
                         lum_mailbox_new (receive, worker, funcs->free_request) };
  worker->thread = g_thread_new ("worker", run, worker);
  return worker;
}

void
lum_worker_request (LumWorker *worker, gpointer request)
{
  gpointer unstarted = g_async_queue_try_pop (worker->requests);

  g_clear_pointer (&unstarted, worker->funcs->free_request);
  g_async_queue_push (worker->requests, request);
}

void
lum_worker_free (LumWorker *worker)
{
  lum_worker_request (worker, worker);
  g_thread_join (worker->thread);
  g_async_queue_unref (worker->requests);
  lum_mailbox_free (worker->results);
  g_free (worker);
}
