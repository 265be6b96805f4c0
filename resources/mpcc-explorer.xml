<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-mpcc">
    <comment>MPCC problem</comment>
    <sub-class-of type="text/plain"/>
    <icon name="mpcc-explorer"/>
    <glob pattern="*.mpcc"/>
  </mime-type>
  <mime-type type="text/x-mpcc-lesson">
    <comment>MPCC Explorer lesson</comment>
    <sub-class-of type="text/plain"/>
    <icon name="mpcc-explorer"/>
    <glob pattern="*.lesson"/>
  </mime-type>
  <mime-type type="application/x-ampl-nl">
    <comment>Optimization model from Pyomo, JuMP or AMPL</comment>
    <icon name="mpcc-explorer"/>
    <glob pattern="*.nl"/>
  </mime-type>
</mime-info>
