/* Tells ThreadSanitizer how GLib orders threads, which it cannot see: GLib is not instrumented, and
 * makes its locks from futexes. The linker's --wrap sends our calls through these. */
#include <glib.h>

void __tsan_acquire (const volatile void *address);
void __tsan_release (const volatile void *address);

#define WRAP(type, name, parameters)                                                               \
  type __real_##name parameters;                                                                   \
  type __wrap_##name parameters;                                                                   \
  type __wrap_##name parameters

WRAP (void, g_mutex_lock, (GMutex * mutex))
{
  __real_g_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

WRAP (void, g_mutex_unlock, (GMutex * mutex))
{
  __tsan_release (mutex);
  __real_g_mutex_unlock (mutex);
}

WRAP (void, g_cond_wait, (GCond * condition, GMutex *mutex))
{
  __tsan_release (mutex);
  __real_g_cond_wait (condition, mutex);
  __tsan_acquire (mutex);
}

WRAP (gboolean, g_cond_wait_until, (GCond * condition, GMutex *mutex, gint64 end))
{
  __tsan_release (mutex);
  gboolean is_signalled = __real_g_cond_wait_until (condition, mutex, end);
  __tsan_acquire (mutex);
  return is_signalled;
}

WRAP (gboolean, g_once_init_enter, (volatile void *location))
{
  gboolean is_first = __real_g_once_init_enter (location);
  __tsan_acquire (location);
  return is_first;
}

WRAP (void, g_once_init_leave, (volatile void *location, gsize result))
{
  __tsan_release (location);
  __real_g_once_init_leave (location, result);
}

WRAP (void, g_async_queue_push, (GAsyncQueue * queue, gpointer data))
{
  __tsan_release (queue);
  __real_g_async_queue_push (queue, data);
}

WRAP (gpointer, g_async_queue_timeout_pop, (GAsyncQueue * queue, guint64 timeout))
{
  gpointer data = __real_g_async_queue_timeout_pop (queue, timeout);
  __tsan_acquire (queue);
  return data;
}

static void
run_pooled (gpointer data, gpointer func)
{
  __tsan_acquire (data);
  ((GFunc) func) (data, NULL);
}

WRAP (GThreadPool *, g_thread_pool_new,
      (GFunc func, gpointer data, int n, gboolean is_exclusive, GError **error))
{
  g_assert (data == NULL);
  return __real_g_thread_pool_new (run_pooled, (gpointer) func, n, is_exclusive, error);
}

WRAP (gboolean, g_thread_pool_push, (GThreadPool * pool, gpointer data, GError **error))
{
  __tsan_release (data);
  return __real_g_thread_pool_push (pool, data, error);
}

static _Thread_local GDestroyNotify clear_box;

static void
clear_after_all_owners (gpointer box)
{
  __tsan_acquire (box);
  if (clear_box != NULL)
    clear_box (box);
}

WRAP (void, g_atomic_rc_box_release_full, (gpointer box, GDestroyNotify clear))
{
  __tsan_release (box);
  clear_box = clear;
  __real_g_atomic_rc_box_release_full (box, clear_after_all_owners);
}
