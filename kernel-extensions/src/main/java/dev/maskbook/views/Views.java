package dev.maskbook.views;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Version;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import org.jfree.chart.JFreeChart;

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
    monitor.progress("Drawing", 0);
    Svg.Picture picture = MaskPicture.of(masks, options, monitor);
    monitor.progress("Drawing", 0.5);
    return Shown.picture(picture, masks.toString());
  }

  /** A design's masks, with any violations framed. */
  public static Shown masks(Design design, Monitor monitor) {
    return masks(
        design.masks(), FaultViews.marking(design.check().violations(), design.masks()), monitor);
  }

  public static Shown chart(JFreeChart chart) {
    return Shown.picture(
        Charts.picture(chart), chart.getTitle() == null ? "A chart" : chart.getTitle().getText());
  }
}
