<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Matting</id>
  <extends>org.gimp.GIMP</extends>
  <name>Matting</name>
  <summary>Cut hair, fur, smoke and glass out of photos</summary>
  <description>
    <p>
      From a loose lasso, a few strokes or another tool's mask, Matting finds the subject and how
      opaque each pixel is, and removes the old background's colour from soft edges. It also keys
      plain backdrops, green screens and clean plates, and removes a fence from a few hand-held
      frames. Whole folders can be done from the shell.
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
