package dev.maskbook.display;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.masks.Masks;
import dev.maskbook.output.Fonts;
import dev.maskbook.output.Png;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.viewer.Links;
import dev.maskbook.viewer.MaskScene;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Masks as a figure, with the scene that the viewer draws. */
public final class MaskViews {
  private MaskViews() {}

  public static Shown of(Masks masks, MaskPicture.Options options, Monitor monitor) {
    return of(masks, options, null, monitor);
  }

  public static Shown of(Masks masks) {
    return of(masks, MaskPicture.Options.DEFAULT, Monitor.NONE);
  }

  /** A design's masks, with any violations framed. */
  public static Shown of(Design design, Monitor monitor) {
    return of(design, FaultViews.marking(design.check().violations(), design.masks()), monitor);
  }

  /** A design's masks, linked to its spec and schematic. */
  public static Shown of(Design design, MaskPicture.Options options, Monitor monitor) {
    return of(design.masks(), options.withName(design.title()), design, monitor);
  }

  private static Shown of(
      Masks masks, MaskPicture.Options options, @Nullable Design design, Monitor monitor) {
    monitor.progress("Drawing", 0);
    MaskPicture.Placed placed = MaskPicture.placed(masks, options, monitor);
    // Rasterising takes about as long as all the rest, and needs nothing from it.
    Supplier<Shown> figure = Parallel.start(() -> figure(placed, masks, options));
    Map<String, Object> scene = new TreeMap<>(MaskScene.of(masks, options, design, monitor));
    scene.put("raster", List.of(placed.left(), placed.top(), placed.width()));
    if (design != null) {
      scene.putAll(Links.panels(design, monitor));
    }
    monitor.progress("Drawing", 0.5);
    return figure.get().withScene(scene);
  }

  private static Shown figure(MaskPicture.Placed placed, Masks masks, MaskPicture.Options options) {
    if (options.window() != null || !options.lit().isEmpty() || !Fonts.arePresent()) {
      return Shown.picture(placed.picture(), options.title(masks));
    }
    return Shown.picture(
        placed.picture(),
        options.title(masks),
        Png.over(
            image -> MaskRaster.paint(placed, masks, options.layers(), image),
            MaskRaster.overlay(placed.picture()),
            1));
  }
}
