<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Matting</id>
  <extends>org.gimp.GIMP</extends>
  <name>Matting</name>
  <summary>Cut hair, fur, smoke and glass out of photos</summary>
  <description>
    <p>
      From a few strokes or a rough selection, Matting finds how opaque each pixel is, and removes
      the old background's colour from soft edges. It also keys green screens and clean plates, and
      separates the layers of a few hand-held frames.
    </p>
  </description>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <provides>
    <binary>gimp-matting</binary>
  </provides>
  <translation type="gettext">gimp-matting</translation>
  <releases>
    <release version="1.0.0" date="2026-12-21"/>
  </releases>
</component>
