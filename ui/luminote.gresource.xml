<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/luminote/Luminote">
    <file>canvas/lum-canvas.ui</file>
    <file>dialogs/lum-export-dialog.ui</file>
    <file>dialogs/lum-import-dialog.ui</file>
    <file>lum-window.ui</file>
    <file>panels/lum-inspector.ui</file>
    <file>panels/lum-notice.ui</file>
    <file>panels/lum-sidebar.ui</file>
    <file>panels/lum-transport.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/luminote/Luminote/icons/scalable/apps">
    <file alias="org.luminote.Luminote.svg">icons/org.luminote.Luminote.svg</file>
  </gresource>
</gresources>
