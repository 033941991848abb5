/* Preloaded by the serial tests, so that libserialport takes a pseudo-terminal for hardware.
 *
 * /dev/ttyPRETEND0 then stands for the terminal named in PRETEND_UART. Only libserialport's own
 * way of opening is answered, so data that arrives has gone through libserialport. */
#undef _FILE_OFFSET_BITS
#undef _FORTIFY_SOURCE

#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#define PORT_NAME "ttyPRETEND0"

int __lxstat (int abi, const char *path, struct stat *status);
int __open_2 (const char *path, int flags);

static int
names_port (const char *path)
{
  return strstr (path, "/" PORT_NAME) != NULL;
}

/* libserialport looks for the port's entry in sysfs, which must be a symbolic link. */
int
__lxstat (int abi, const char *path, struct stat *status)
{
  if (!names_port (path))
    return fstatat (AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);
  *status = (struct stat){ .st_mode = S_IFLNK | 0777 };
  return 0;
}

/* Where that link leads tells it that the port is neither USB nor Bluetooth. */
ssize_t
readlink (const char *path, char *buf, size_t len)
{
  if (!names_port (path))
    return readlinkat (AT_FDCWD, path, buf, len);
  return snprintf (buf, len, "../../devices/pnp0/tty/" PORT_NAME);
}

int
__open_2 (const char *path, int flags)
{
  const char *terminal = getenv ("PRETEND_UART");
  return openat (AT_FDCWD, names_port (path) && terminal != NULL ? terminal : path, flags);
}

/* A pseudo-terminal has no modem lines. */
int
ioctl (int fd, unsigned long request, ...)
{
  int (*next) (int, unsigned long, ...) = dlsym (RTLD_NEXT, "ioctl");
  va_list rest;

  va_start (rest, request);
  int *argument = va_arg (rest, int *);
  va_end (rest);

  switch (request)
    {
    case TIOCMGET:
      *argument = TIOCM_DTR | TIOCM_RTS;
      return 0;
    case TIOCMSET:
    case TIOCMBIS:
    case TIOCMBIC:
      return 0;
    default:
      return next (fd, request, argument);
    }
}
