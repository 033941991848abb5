#include "lum-serial.h"
#include "lum-system.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <libserialport.h>

#define STALL_SECONDS 3
#define WRITE_TIMEOUT_MS 100

struct _LumSerial
{
  char *path;
  int baud;
  struct sp_port *port; /* NULL for a pseudo-terminal */
  int fd;
};

static void
port_info_clear (gpointer data)
{
  LumPortInfo *info = data;
  g_free (info->path);
  g_free (info->description);
}

GArray *
lum_serial_list (void)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (LumPortInfo));
  struct sp_port **ports;
  guint n_usb = 0;

  g_array_set_clear_func (list, port_info_clear);
  if (sp_list_ports (&ports) != SP_OK)
    return list;
  for (int i = 0; ports[i] != NULL; i++)
    {
      const char *description = sp_get_port_description (ports[i]);
      LumPortInfo info = { g_strdup (sp_get_port_name (ports[i])),
                           g_utf8_make_valid (description != NULL ? description : "", -1),
                           sp_get_port_transport (ports[i]) == SP_TRANSPORT_USB };

      g_array_insert_val (list, info.is_usb ? n_usb++ : list->len, info);
    }
  sp_free_port_list (ports);
  return list;
}

static gboolean
fail_open (const char *path, int cause, GError **error)
{
  switch (cause)
    {
    case ENOENT:
    case ENODEV:
    case ENXIO:
      return lum_fail (
          error, LUM_ERROR_SYSTEM,
          _ ("There is no port “%s”. Plug the controller in, and pick its port from the list."),
          path);
    case EBUSY:
      return lum_fail (error, LUM_ERROR_SYSTEM,
                       _ ("The port “%s” is busy. Close the other program that uses it, such as a "
                          "serial monitor."),
                       path);
    case EACCES:
    case EPERM:
      return lum_fail (error, LUM_ERROR_SYSTEM,
                       _ ("You have no permission to use the port “%s”. Run “sudo adduser $USER "
                          "dialout”, then log in again."),
                       path);
    case ENOTTY:
      return lum_fail (error, LUM_ERROR_SYSTEM,
                       _ ("“%s” is not a serial port. Pick a port from the list."), path);
    default:
      return lum_fail (
          error, LUM_ERROR_SYSTEM,
          _ ("Could not open the port “%s” (%s). Unplug the controller and plug it in again."),
          path, g_strerror (cause));
    }
}

static gboolean
open_hardware (LumSerial *serial, GError **error)
{
  struct sp_port *port = serial->port;

  if (sp_open (port, SP_MODE_READ_WRITE) != SP_OK)
    return fail_open (serial->path, sp_last_error_code (), error);
  sp_get_port_handle (port, &serial->fd);
  if (!lum_system_tty_claim (serial->fd))
    return fail_open (serial->path, errno, error);

  /* Before the rate: an unusual one is set in a way that a later plain call could undo. */
  lum_system_tty_keep_lines (serial->fd);
  if (sp_set_flowcontrol (port, SP_FLOWCONTROL_NONE) != SP_OK || sp_set_bits (port, 8) != SP_OK
      || sp_set_parity (port, SP_PARITY_NONE) != SP_OK || sp_set_stopbits (port, 1) != SP_OK
      || sp_set_baudrate (port, serial->baud) != SP_OK)
    return lum_fail (
        error, LUM_ERROR_SYSTEM,
        _ ("The port “%s” does not take %d baud. Use a rate that its adapter supports."),
        serial->path, serial->baud);
  return TRUE;
}

LumSerial *
lum_serial_open (const char *path, int baud, GError **error)
{
  if (*path == '\0')
    return lum_fail_null (
        error, LUM_ERROR_DESIGN,
        _ ("The output has no port yet. Plug the controller in, and pick its port from the list."));

  g_autoptr (LumSerial) serial = g_new (LumSerial, 1);
  /* libserialport knows a port only by its own name, not as /dev/serial/by-id/…. */
  g_autofree char *real = lum_system_real_path (path);

  *serial = (LumSerial){ g_strdup (path), baud, NULL, -1 };
  if (sp_get_port_by_name (real, &serial->port) == SP_OK)
    return open_hardware (serial, error) ? g_steal_pointer (&serial) : NULL;

  serial->port = NULL;
  serial->fd = lum_system_tty_open (real);
  return serial->fd >= 0 || fail_open (path, errno, error) ? g_steal_pointer (&serial) : NULL;
}

void
lum_serial_close (LumSerial *serial)
{
  if (serial->port != NULL)
    {
      /* A failed sp_open() has closed the port already. */
      if (serial->fd >= 0)
        sp_close (serial->port);
      sp_free_port (serial->port);
    }
  else if (serial->fd >= 0)
    g_close (serial->fd, NULL);
  g_free (serial->path);
  g_free (serial);
}

gboolean
lum_serial_is_hardware (const LumSerial *serial)
{
  return serial->port != NULL;
}

/* Moves things on a little. Returns the bytes that have not left yet, or -1. */
static gssize
push (LumSerial *serial, const guint8 *data, gsize size, gsize *written)
{
  gssize taken = 0;

  if (*written < size)
    taken =
        serial->port != NULL
            ? sp_blocking_write (serial->port, data + *written, size - *written, WRITE_TIMEOUT_MS)
            : lum_system_tty_write (serial->fd, data + *written, size - *written, WRITE_TIMEOUT_MS);
  if (taken < 0)
    return -1;
  *written += taken;
  if (serial->port == NULL)
    return (gssize) (size - *written);

  /* sp_drain() would wait for ever on a stalled device. */
  sp_flush (serial->port, SP_BUF_INPUT);
  int queued = sp_output_waiting (serial->port);
  if (queued > 0 && *written == size)
    g_usleep (
        CLAMP ((gint64) queued * 10 * G_USEC_PER_SEC / serial->baud, 200, WRITE_TIMEOUT_MS * 1000));
  return queued < 0 ? -1 : (gssize) (size - *written) + queued;
}

gboolean
lum_serial_send (LumSerial *serial, const guint8 *data, gsize size, GError **error)
{
  gsize written = 0;
  gint64 last_progress = g_get_monotonic_time ();

  for (gssize left = G_MAXSSIZE; left > 0;)
    {
      gssize before = left;

      left = push (serial, data, size, &written);
      if (left < 0)
        return lum_fail (error, LUM_ERROR_SYSTEM,
                         _ ("The port “%s” went away. Check the cable, and connect again."),
                         serial->path);
      if (left < before)
        last_progress = g_get_monotonic_time ();
      else if (g_get_monotonic_time () - last_progress > STALL_SECONDS * G_USEC_PER_SEC)
        {
          if (serial->port != NULL)
            sp_flush (serial->port, SP_BUF_OUTPUT);
          return lum_fail (
              error, LUM_ERROR_SYSTEM,
              _ ("The device at “%s” has stopped taking data. Restart it, and connect again."),
              serial->path);
        }
    }
  return TRUE;
}
