package dev.maskbook.pictures.replay;

import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.geometry.Box;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.Plural;
import dev.maskbook.sticks.Compaction;
import dev.maskbook.sticks.StickRules;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.stream.IntStream;

/** Compaction at one scale: the shapes, their grid lines, and the pairs that break a rule. */
public final class CompactionFrames {
  private CompactionFrames() {}

  public static List<Frame> of(String title, Compaction compaction, Technology process) {
    Technology technology = StickRules.of(process);
    List<Compaction.Step> steps = compaction.steps();
    List<Masks> masks = steps.stream().map(step -> masks(step, technology)).toList();
    Box all = masks.stream().map(Masks::bounds).reduce(Box::hull).orElseThrow();
    double scale = Frame.scale(all.width(), all.height());
    RunChart curve =
        new RunChart(
            "step",
            "area (" + technology.unit().symbol() + "²)",
            IntStream.range(0, steps.size())
                .mapToObj(
                    i ->
                        RunChart.point(
                            i + 1, technology.unit().ofArea(masks.get(i).bounds().area())))
                .toList(),
            Double.NaN);
    return Frame.sampled(steps.size())
        .map(
            i -> {
              Svg svg = Frame.page(title);
              svg.group(() -> draw(svg, steps.get(i), masks.get(i), scale))
                  .at(Frame.LEFT - scale * all.left(), Frame.TOP + scale * all.top());
              curve.draw(svg, i);
              Box size = masks.get(i).bounds();
              String caption =
                  caption(steps.get(i))
                      + " It takes "
                      + technology.unit().number(size.width())
                      + " × "
                      + technology.format(size.height())
                      + ".";
              return Frame.of(svg, title, scale * all.height(), caption);
            })
        .toList();
  }

  private static Masks masks(Compaction.Step step, Technology technology) {
    MaskCell.Builder cell = new MaskCell.Builder("step");
    step.layout().boxes().stream()
        .filter(drawn -> drawn.box().area() > 0)
        .forEach(drawn -> cell.add(drawn.layer(), drawn.box()));
    return new Masks(technology, cell.build());
  }

  private static String caption(Compaction.Step step) {
    String left =
        step.conflicts().isEmpty()
            ? " No pair of shapes breaks a rule."
            : " Still too close: " + Plural.of(step.conflicts().size(), "pair") + " of shapes.";
    return switch (step.phase()) {
      case VIRTUAL_GRID ->
          "Every shape hangs on lines of a virtual grid. Only their order counts, so here they are"
              + " evenly spread.";
      case COLUMNS -> "Each column moves as far left as the rules between facing shapes allow.";
      case ROWS -> "Each row moves down in the same way." + left;
      case PARTING ->
          "The most urgent pairs each get a constraint, and the lines are spaced again." + left;
      case SHORTENING -> "Lines that have slack move, so that the wires get shorter.";
    };
  }

  private static void draw(Svg svg, Compaction.Step step, Masks masks, double scale) {
    Box bounds = masks.bounds();
    StringBuilder lines = new StringBuilder();
    step.layout()
        .columnsNm()
        .forEach(
            x ->
                lines.append(
                    Svg.path("M", scale * x, -scale * bounds.top(), "v", scale * bounds.height())));
    step.layout()
        .rowsNm()
        .forEach(
            y ->
                lines.append(
                    Svg.path("M", scale * bounds.left(), -scale * y, "h", scale * bounds.width())));
    svg.line(lines.toString(), "#b8bec6", 0.6);
    // A leaf cell gets its well and selects from its row, afterwards.
    boolean isDoped = !masks.region(Role.NSELECT).or(masks.region(Role.PSELECT)).isEmpty();
    MaskPicture.painted(masks, MaskPicture.Options.DEFAULT.layers())
        .forEach(
            (paint, region) -> {
              svg.key(
                      isDoped || !paint.equals(Palette.of(Role.ACTIVE, 0))
                          ? paint.title()
                          : "diffusion",
                      paint.colour())
                  .set("fill-opacity", paint.opacity());
              svg.shape(Frame.outline(region.boxes(), scale)).fill(paint.colour(), paint.opacity());
            });
    svg.key("too close", Palette.ALARM).set("fill-opacity", 0.25);
    for (Box place : step.conflicts()) {
      svg.rect(
              scale * place.left() - 3,
              -scale * place.top() - 3,
              scale * place.width() + 6,
              scale * place.height() + 6)
          .fill(Palette.ALARM, 0.25)
          .stroke(Palette.ALARM, 1.5);
    }
  }
}
