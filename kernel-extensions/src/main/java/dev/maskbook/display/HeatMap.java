package dev.maskbook.display;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Power;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Where a design's energy turns to heat, drawn over its masks. */
public final class HeatMap {
  /** From cool to hot, and from light to dark, so that it also reads in grey. */
  private static final List<String> COLOURS =
      List.of("#fff3b0", "#fed36b", "#fd9a3c", "#ee5529", "#c0152a", "#67001f");

  private static final double OPACITY = 0.65;

  private HeatMap() {}

  /** Each colour stands for twice the one before, since a clock buffer would outshine all else. */
  public static Shown of(Design design, Power power, Monitor monitor) {
    List<Power.Square> squares = power.heatMap(monitor);
    double most = squares.stream().mapToDouble(Power.Square::fjPerUm2).max().orElse(0);
    int hottest = COLOURS.size() - 1;
    Map<Integer, List<Box>> bands =
        squares.stream()
            .filter(square -> square.fjPerUm2() > 0)
            .collect(
                Collectors.groupingBy(
                    square -> Math.max(0, hottest - Math.getExponent(most / square.fjPerUm2())),
                    TreeMap::new,
                    Collectors.mapping(Power.Square::box, Collectors.toList())));
    Map<Palette.Paint, Region> lit = new LinkedHashMap<>();
    bands.forEach(
        (band, boxes) -> {
          String title =
              String.format(Locale.ROOT, "up to %.3g fJ/µm²", Math.scalb(most, band - hottest));
          lit.put(new Palette.Paint(title, COLOURS.get(band), OPACITY), Region.of(boxes));
        });
    return MaskViews.of(design, MaskPicture.Options.DEFAULT.withLit(lit), monitor);
  }
}
