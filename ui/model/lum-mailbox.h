/* ui/model/lum-mailbox.h: carries the latest value from a thread to the main loop. */
#pragma once

#include <glib.h>

typedef struct _LumMailbox LumMailbox;

/* Runs on the main thread, and takes @value. */
typedef void (*LumReceiveFunc) (gpointer value, gpointer data);

LumMailbox *lum_mailbox_new (LumReceiveFunc receive, gpointer data, GDestroyNotify free_value);

/* Main thread, once no other can post. */
void lum_mailbox_free (LumMailbox *mailbox);

/* Any thread. Takes @value, and drops one that has not been received yet. */
void lum_mailbox_post (LumMailbox *mailbox, gpointer value);
