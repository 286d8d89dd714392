package dev.maskbook.formats.gds;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.Locale;

/**
 * Writes the layer properties file with which KLayout shows our GDSII under the layers' names and
 * in our colours.
 */
public final class KlayoutLayers {
  private KlayoutLayers() {}

  public static String write(Technology technology) {
    StringBuilder text =
        new StringBuilder("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<layer-properties>\n");
    technology
        .layers()
        .forEach(
            layer -> {
              // KLayout's built-in stipples: solid, hollow, and two directions of hatching.
              String stipple =
                  layer.isCut()
                      ? "I0"
                      : layer.role().isImplant()
                          ? "I1"
                          : layer.is(Role.POLY) || (layer.isMetal() && layer.level() % 2 == 1)
                              ? "I9"
                              : "I5";
              text.append(
                  String.format(
                      Locale.ROOT,
                      """
                       <properties>
                        <frame-color>%1$s</frame-color>
                        <fill-color>%1$s</fill-color>
                        <dither-pattern>%2$s</dither-pattern>
                        <visible>true</visible>
                        <name>%3$s</name>
                        <source>%4$s/%5$s@1</source>
                       </properties>
                      """,
                      Palette.of(layer).colour(),
                      stipple,
                      layer.key(),
                      layer.names().gds().get(0).number(),
                      layer.names().gds().get(0).datatype()));
            });
    return text.append("</layer-properties>\n").toString();
  }
}
