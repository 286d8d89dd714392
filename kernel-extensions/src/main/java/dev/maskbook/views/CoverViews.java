package dev.maskbook.views;

import dev.maskbook.flow.Minimization;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** A minimised cover as Tablesaw tables, and as the dot diagram of a PLA. */
public final class CoverViews {
  /** A larger cover is shown as rows of text. */
  private static final int MOST_CROSSPOINTS = 6000;

  private static final double PITCH = 14;
  private static final double FONT = 11;
  private static final String LINE = "#a0a0a0";

  private CoverViews() {}

  /** The figures, a state machine's codes, and the cover. */
  public static List<Shown> of(Minimization result) {
    List<Shown> shown = new ArrayList<>();
    shown.add(Html.table(sizes(result), "The minimised cover is proved to meet the given one."));
    if (!result.codes().isEmpty()) {
      shown.add(Html.table(codes(result)));
    }
    Cover cover = result.cover();
    shown.add(
        (cover.terms() + 1L) * (2L * cover.inputs() + cover.outputs()) > MOST_CROSSPOINTS
            ? Html.table(cubes(result))
            : Shown.picture(diagram(result), result.toPla()));
    return shown;
  }

  /** The terms, literals and connections, before and after. */
  public static Table sizes(Minimization result) {
    Function<String, Cover> cover =
        row -> row.equals("given") ? result.given().cover() : result.cover();
    return new Rows<>("Two levels of " + result.given().name(), List.of("given", "minimised"))
        .text("cover", row -> row)
        .whole("terms", row -> cover.apply(row).terms())
        .whole("literals", row -> cover.apply(row).literals())
        .whole("connections", row -> cover.apply(row).connections())
        .table();
  }

  /** One row for each term. */
  public static Table cubes(Minimization result) {
    List<Name> outputs = result.minimized().outputs();
    return new Rows<>("Terms of " + result.given().name(), result.cover().cubes())
        .text("inputs", Cube::product)
        .whole("literals", cube -> cube.literals().length)
        .text(
            "feeds",
            cube ->
                Arrays.stream(cube.outputs())
                    .mapToObj(i -> outputs.get(i).text())
                    .collect(Collectors.joining(" ")))
        .table();
  }

  /** One row for each state. */
  public static Table codes(Minimization result) {
    return new Rows<>("States of " + result.given().name(), List.copyOf(result.codes().entrySet()))
        .text("state", Map.Entry::getKey)
        .text("code", Map.Entry::getValue)
        .table();
  }

  /**
   * A row for each term, with a dot on each literal that it reads and each output that it feeds.
   */
  private static Svg.Picture diagram(Minimization result) {
    List<String> names = new ArrayList<>();
    result
        .minimized()
        .inputs()
        .forEach(input -> Collections.addAll(names, input.text(), "!" + input));
    int literals = names.size();
    result.minimized().outputs().forEach(output -> names.add(output.text()));
    IntToDoubleFunction x = column -> PITCH * (column + (column < literals ? 1.5 : 3));
    double top =
        PITCH + names.stream().mapToDouble(name -> Svg.textWidth(name, FONT)).max().orElse(0);
    double bottom = top + PITCH * (result.terms() + 1);
    double right = x.applyAsDouble(names.size()) - PITCH / 2;
    Svg svg = new Svg();
    for (int column = 0; column < names.size(); column++) {
      double at = x.applyAsDouble(column);
      String name = names.get(column);
      svg.add("path", "d", Svg.path("M", at, top, "V", bottom), "stroke", LINE);
      svg.group(
          () -> svg.text(name, 0, 0, FONT, "start"),
          "transform",
          "translate(" + Svg.number(at) + " " + Svg.number(top - FONT / 3) + ") rotate(-90)");
    }
    for (int term = 0; term < result.terms(); term++) {
      Cube cube = result.cover().cubes().get(term);
      double y = top + PITCH * (term + 1);
      svg.add("path", "d", Svg.path("M", PITCH, y, "H", right), "stroke", LINE);
      IntStream.concat(
              Arrays.stream(cube.literals()), Arrays.stream(cube.outputs()).map(i -> literals + i))
          .forEach(
              column ->
                  svg.add(
                      "circle",
                      "cx",
                      x.applyAsDouble(column),
                      "cy",
                      y,
                      "r",
                      PITCH / 4,
                      "fill",
                      column < literals ? "#0072b2" : "#d55e00"));
    }
    svg.text("AND", PITCH * (1 + literals / 2.0), bottom + PITCH, FONT, "middle");
    svg.text(
        "OR", (x.applyAsDouble(literals) + right - PITCH / 2) / 2, bottom + PITCH, FONT, "middle");
    return svg.finish("The planes of " + result.given().name(), right + PITCH, bottom + 2 * PITCH);
  }
}
