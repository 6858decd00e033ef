<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-gridrel">
    <comment>GridRel project</comment>
    <comment xml:lang="pt_BR">Projeto do GridRel</comment>
    <sub-class-of type="application/json"/>
    <icon name="gridrel"/>
    <glob pattern="*.gridrel"/>
  </mime-type>
</mime-info>
