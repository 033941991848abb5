/* ui/panels/lum-gallery.h: every effect, playing on the user's own sign. A click adds one. */
#pragma once

#include "model/lum-playback.h"

#include <adwaita.h>

#define LUM_TYPE_GALLERY (lum_gallery_get_type ())
G_DECLARE_FINAL_TYPE (LumGallery, lum_gallery, LUM, GALLERY, GtkBox)

void lum_gallery_bind (LumGallery *self, LumSession *session, LumPlayback *playback);
