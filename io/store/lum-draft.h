/* io/store/lum-draft.h: copies of unsaved work, which outlive a crash.
 *
 * A draft is a project file in the user's state folder, and a note beside it that says whose copy
 * it is. Its owner locks a third file, so a draft with no lock was left behind. A draft is for one
 * thread at a time. */
#pragma once

#include "lum-store.h"

/* Where a project belongs. */
typedef struct
{
  char *title;
  char *path; /* NULL if it was never saved */
  LumStamp stamp;
} LumOrigin;

void lum_origin_copy (LumOrigin *to, const LumOrigin *from);
void lum_origin_clear (LumOrigin *origin);

typedef struct _LumDraft LumDraft;

/* Has no files until it is written. */
LumDraft *lum_draft_new (void);

/* Returns: (transfer full): the LumDrafts that no running program owns, newest first. */
GPtrArray *lum_draft_claim_abandoned (void);

/* Leaves the files, for the next claim. */
void lum_draft_free (LumDraft *draft);

gboolean lum_draft_write (LumDraft *draft, const LumDocument *document, const LumOrigin *origin,
                          GError **error);

/* Deletes the files. The draft may be written again. */
void lum_draft_erase (LumDraft *draft);

/* For a claimed draft: its project file, whose copy that is, and the Unix time of its writing. */
const char *lum_draft_get_path (const LumDraft *draft);
const LumOrigin *lum_draft_get_origin (const LumDraft *draft);
gint64 lum_draft_get_time (const LumDraft *draft);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LumDraft, lum_draft_free)
