package dev.maskbook.pictures;

import dev.maskbook.flow.Minimization;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.output.ChartStyle;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** Draws a cover as the dot diagram of a PLA. */
public final class CoverPicture {
  private static final double PITCH = 14;
  private static final double FONT = 11;
  private static final String LINE = "#a0a0a0";

  private CoverPicture() {}

  /**
   * A row for each term, with a dot on each literal that it reads and each output that it feeds.
   */
  public static Svg.Picture of(Minimization result) {
    List<String> names = new ArrayList<>();
    for (Name input : result.minimized().inputs()) {
      Collections.addAll(names, input.text(), "!" + input);
    }
    int literals = names.size();
    result.minimized().outputs().forEach(output -> names.add(output.text()));
    IntToDoubleFunction x = column -> PITCH * (column + (column < literals ? 1.5 : 3));
    double top = PITCH + Svg.textWidth(names.stream(), FONT);
    double bottom = top + PITCH * (result.terms() + 1);
    double right = x.applyAsDouble(names.size()) - PITCH / 2;
    Svg svg = new Svg();
    for (int column = 0; column < names.size(); column++) {
      double at = x.applyAsDouble(column);
      String name = names.get(column);
      svg.line(Svg.path("M", at, top, "V", bottom), LINE);
      svg.text(name, 0, 0, FONT, "start").upright(at, top - FONT / 3);
    }
    for (int term = 0; term < result.terms(); term++) {
      Cube cube = result.cover().cubes().get(term);
      double y = top + PITCH * (term + 1);
      svg.line(Svg.path("M", PITCH, y, "H", right), LINE);
      IntConsumer dot =
          column ->
              svg.circle(x.applyAsDouble(column), y, PITCH / 4)
                  .fill(ChartStyle.colour(column < literals ? 0 : 1));
      Arrays.stream(cube.literals()).forEach(dot);
      Arrays.stream(cube.outputs()).map(i -> literals + i).forEach(dot);
    }
    svg.text("AND", PITCH * (1 + literals / 2.0), bottom + PITCH, FONT, "middle");
    svg.text(
        "OR", (x.applyAsDouble(literals) + right - PITCH / 2) / 2, bottom + PITCH, FONT, "middle");
    svg.key("the term reads it", ChartStyle.colour(0));
    svg.key("the term feeds it", ChartStyle.colour(1));
    return svg.finish("The planes of " + result.given().name(), right + PITCH, bottom + 2 * PITCH);
  }
}
