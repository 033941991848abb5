/* ui/site/lum-site-page.h: the settings of the sign's site, and of the split view. */
#pragma once

#include "lum-site-view.h"

#include <adwaita.h>

#define LUM_TYPE_SITE_PAGE (lum_site_page_get_type ())
G_DECLARE_FINAL_TYPE (LumSitePage, lum_site_page, LUM, SITE_PAGE, AdwBin)

void lum_site_page_bind (LumSitePage *self, LumSession *session, LumSiteView *view);
