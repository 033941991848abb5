/* ui/lum-window-private.h: what the window's own files share. */
#pragma once

#include "canvas/lum-canvas.h"
#include "lum-window.h"
#include "panels/lum-inspector.h"
#include "panels/lum-notice.h"
#include "panels/lum-sidebar.h"
#include "panels/lum-transport.h"

struct _LumWindow
{
  AdwApplicationWindow parent_instance;
  AdwWindowTitle *title;
  GtkWidget *undo_button, *redo_button, *welcome;
  GtkMenuButton *export_button;
  GtkLabel *totals;
  LumSidebar *sidebar;
  LumCanvas *canvas;
  LumNotice *notice;
  LumInspector *inspector;
  LumTransport *transport;

  LumSession *session;
  LumPlayback *playback;

  /* What to do once the project is saved or its changes are given up. */
  void (*after_leaving) (LumWindow *self);
  char *path_to_open;
  const LumKind *kind_to_export;
};

void lum_window_add_actions (LumWindow *self);
void lum_window_update_actions (LumWindow *self);

/* Calls @func with the window once all that was typed or asked for has taken effect. */
void lum_window_settle (LumWindow *self, void (*func) (LumWindow *self));

/* lum-window-files.c. Those that leave the project ask about unsaved changes first. */
void lum_window_new_project (LumWindow *self);
void lum_window_choose_project (LumWindow *self);
void lum_window_open_project (LumWindow *self, const char *path);
void lum_window_close_project (LumWindow *self);
void lum_window_save (LumWindow *self);
void lum_window_save_as (LumWindow *self);
void lum_window_show_failure (LumWindow *self, const char *heading, const char *text);

/* Adds an item of @kind, which has a FILE parameter, for @path. */
void lum_window_add_file (LumWindow *self, const LumKind *kind, const char *path);
