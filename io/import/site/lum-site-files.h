/* io/import/site/lum-site-files.h: the edits that take in what was found on a sign's site. */
#pragma once

#include "color/lum-ambient.h"
#include "commands/lum-command.h"

#define LUM_MAX_SITE_TABLE ((gsize) 50 * 1000 * 1000)

extern const LumCommandKind lum_command_photo, lum_command_import_faults,
    lum_command_estimate_ambient;

/* Estimates from the CSV at @path. Without a @document, which may be NULL, the colours shown must
 * be given as XYZ. Errors name the file. */
gboolean lum_readings_estimate (const char *path, const LumDocument *document,
                                LumEstimate *estimate, LumTask *task, GError **error);
