package dev.maskbook.views;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Version;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.views.viewer.Links;
import dev.maskbook.views.viewer.MaskScene;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;

/** What the notebook shows for a value, whether a magic made it or it ends a Java cell. */
public final class Views {
  private Views() {}

  /** A design's headline figures, and what made them. */
  public static Shown summary(Design design) {
    Settings settings = design.settings();
    String made =
        design.has(Level.STICKS) ? ", " + design.style() + " style, seed " + settings.seed() : "";
    return Html.table(
        Tables.summary(design),
        "Maskbook " + Version.number() + ", " + design.technology().name() + made);
  }

  public static Shown masks(Masks masks, MaskPicture.Options options, Monitor monitor) {
    return masks(masks, options, null, monitor);
  }

  /** A design's masks, with any violations framed. */
  public static Shown masks(Design design, Monitor monitor) {
    return masks(design, FaultViews.marking(design.check().violations(), design.masks()), monitor);
  }

  /** A design's masks, linked to its spec and schematic. */
  public static Shown masks(Design design, MaskPicture.Options options, Monitor monitor) {
    return masks(design.masks(), options, design, monitor);
  }

  private static Shown masks(
      Masks masks, MaskPicture.Options options, @Nullable Design design, Monitor monitor) {
    monitor.progress("Drawing", 0);
    MaskPicture.Placed placed = MaskPicture.placed(masks, options, monitor);
    // Rasterising takes about as long as all the rest, and needs nothing from it.
    java.util.concurrent.ForkJoinTask<Shown> figure =
        java.util.concurrent.ForkJoinTask.adapt(() -> figure(placed, masks, options)).fork();
    Map<String, Object> scene = new TreeMap<>(MaskScene.of(masks, options, design, monitor));
    scene.put("raster", List.of(placed.left(), placed.top(), placed.width()));
    if (design != null) {
      scene.putAll(Links.panels(design, monitor));
    }
    monitor.progress("Drawing", 0.5);
    return figure.join().withScene(scene);
  }

  private static Shown figure(MaskPicture.Placed placed, Masks masks, MaskPicture.Options options) {
    if (options.window() != null || !options.lit().isEmpty()) {
      return Shown.picture(placed.picture(), masks.toString());
    }
    return Shown.picture(
        placed.picture(),
        masks.toString(),
        Png.over(
            image -> MaskRaster.paint(placed, masks, options.layers(), image),
            MaskRaster.overlay(placed.picture()),
            1));
  }

  /** A schematic whose nets are chosen together with those of the design's other figures. */
  public static Shown schematic(Design design, Svg.Picture picture, String description) {
    return Shown.picture(picture, description).withScene(Links.to(design));
  }

  public static Shown chart(JFreeChart chart) {
    return Shown.picture(
        Charts.picture(chart), chart.getTitle() == null ? "A chart" : chart.getTitle().getText());
  }
}
