i18n.gettext('luminote', preset: 'glib')
