#include "lum-menus.h"
#include "lum-catalog.h"

GMenuModel *
lum_menus_for_role (LumRole role)
{
  GMenu *menu = g_menu_new ();

  for (LumCatalog *row = lum_catalog; *row != NULL; row++)
    {
      const LumKind *kind = *row;
      if (kind->role != role)
        continue;

      gboolean asks_more = role == LUM_ROLE_EXPORT || lum_kind_get_file_param (kind) != NULL;
      g_autofree char *label = g_strdup_printf (asks_more ? _ ("%s…") : "%s", _ (kind->label));
      g_autofree char *action = g_strdup_printf (
          "win.%s%s::%s", role == LUM_ROLE_EXPORT ? "" : "add-", lum_role_id (role), kind->id);
      g_menu_append (menu, label, action);
    }
  return G_MENU_MODEL (menu);
}
