<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-luminote">
    <comment>Luminote project</comment>
    <comment xml:lang="es">proyecto de Luminote</comment>
    <comment xml:lang="zh_CN">Luminote 项目</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="org.luminote.Luminote"/>
    <glob pattern="*.lumi"/>
    <magic priority="80">
      <match type="string" offset="0" value="SQLite format 3">
        <match type="string" offset="68" value="LUMI"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
