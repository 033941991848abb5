/* io/export/lum-export.h: a kind of export, and running one. Any thread. */
#pragma once

#include "lum-renderer.h"
#include "lum-sink.h"

typedef struct
{
  const LumDocument *document; /* has pixels */
  const LumSettings *options;
  const char *path; /* "-" for standard output */
  LumSink *sink;    /* at @path; committed by the caller */
  LumTask *task;
  GPtrArray *sinks; /* private */
} LumExportJob;

typedef struct
{
  LumKind kind;
  const char *suffixes; /* its file endings, parted by spaces; the usual one first */
  gboolean (*write) (LumExportJob *job, GError **error);
} LumExportKind;

extern const LumExportKind lum_export_points, lum_export_frames, lum_export_drive,
    lum_export_preview, lum_export_program;

/* Writes all of the export's files or none. Refuses to replace a project, or a file that @document
 * links to. */
gboolean lum_export_run (const LumExportKind *kind, const LumDocument *document,
                         const LumSettings *options, const char *path, LumTask *task,
                         GError **error);

/* For a kind that writes a second file. Returns: (transfer none): a sink beside the first one, with
 * the ending @suffix, which is committed with it; or NULL. */
LumSink *lum_export_open_beside (LumExportJob *job, const char *suffix, GError **error);
