#include "lum-mailbox.h"

/* After GTK's redrawing, so that a flood of values cannot starve the window. */
#define PRIORITY (G_PRIORITY_HIGH_IDLE + 30)

struct _LumMailbox
{
  GSource source;
  gpointer value; /* atomic */
  LumReceiveFunc receive;
  gpointer data;
  GDestroyNotify free_value;
};

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer unused)
{
  LumMailbox *mailbox = (LumMailbox *) source;

  g_source_set_ready_time (source, -1);
  gpointer value = g_atomic_pointer_exchange (&mailbox->value, NULL);
  if (value != NULL)
    mailbox->receive (value, mailbox->data);
  return G_SOURCE_CONTINUE;
}

LumMailbox *
lum_mailbox_new (LumReceiveFunc receive, gpointer data, GDestroyNotify free_value)
{
  static GSourceFuncs funcs = { .dispatch = dispatch };
  LumMailbox *mailbox = (LumMailbox *) g_source_new (&funcs, sizeof (LumMailbox));

  mailbox->receive = receive;
  mailbox->data = data;
  mailbox->free_value = free_value;
  g_source_set_priority (&mailbox->source, PRIORITY);
  g_source_attach (&mailbox->source, NULL);
  return mailbox;
}

void
lum_mailbox_free (LumMailbox *mailbox)
{
  g_clear_pointer (&mailbox->value, mailbox->free_value);
  g_source_destroy (&mailbox->source);
  g_source_unref (&mailbox->source);
}

void
lum_mailbox_post (LumMailbox *mailbox, gpointer value)
{
  gpointer unread = g_atomic_pointer_exchange (&mailbox->value, value);

  if (unread != NULL)
    mailbox->free_value (unread);
  g_source_set_ready_time (&mailbox->source, 0);
}
