package dev.maskbook.formats.technology;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.FitConditions;
import dev.maskbook.technology.OffCurrent;
import dev.maskbook.technology.OperatingPoint;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the corners of a technology file with their fitted figures, and writes those figures. */
public final class CornerReader {
  private static final double LARGEST_FIGURE = 1e6;
  private static final String[] KEYS = {
    "supply-v", "temperature-c", "fitted", "approximation", "leakage"
  };

  private CornerReader() {}

  /** The typical corner comes first. A process without a list of corners has only that. */
  static List<OperatingPoint> corners(YamlValue entry) {
    Optional<YamlValue> listed = entry.find("corners");
    if (listed.isEmpty()) {
      return List.of(corner(OperatingPoint.TYPICAL, entry));
    }
    Optional<YamlValue> stray =
        Stream.of(KEYS).flatMap(key -> entry.find(key).stream()).findFirst();
    if (stray.isPresent()) {
      throw stray.get().error("With 'corners', each corner has its own supply and figures.");
    }
    List<OperatingPoint> corners = new ArrayList<>();
    corners.add(corner(OperatingPoint.TYPICAL, listed.get().get(OperatingPoint.TYPICAL)));
    listed
        .get()
        .pairs()
        .forEach(
            (name, body) -> {
              body.allowOnly(KEYS);
              if (!name.text().equals(OperatingPoint.TYPICAL)) {
                corners.add(corner(name.text("[a-z]\\w*", "a corner's name, such as ss"), body));
              }
            });
    return corners;
  }

  /** Reads a file that holds one corner's entries and nothing else. */
  public static OperatingPoint read(String name, Source source) {
    return corner(name, YamlValue.read(source));
  }

  /** A corner's {@code fitted} block, and its leakage and approximation if it has them. */
  public static String figures(OperatingPoint corner) {
    StringBuilder text = new StringBuilder("fitted:\n");
    FitConditions fit = corner.fittedFor();
    if (fit != null) {
      text.append(
          "  for: {supply-v: %s, temperature-c: %s, models: \"%s\"}\n"
              .formatted(plain(fit.supplyV()), plain(fit.temperatureC()), fit.models()));
    }
    new EnumMap<>(corner.figures())
        .forEach((figure, value) -> text.append("  " + figure.key() + ": " + plain(value) + "\n"));
    if (!corner.leakage().isEmpty()) {
      text.append("leakage:\n");
    }
    corner.leakage().stream()
        .collect(
            groupingBy(
                OffCurrent::model,
                LinkedHashMap::new,
                mapping(
                    off -> plain(off.widthNm() / 1000.0) + ": " + plain(off.paPerUm()),
                    joining(", ", "{", "}"))))
        .forEach((model, currents) -> text.append("  " + model + ": " + currents + "\n"));
    return corner.approximation().isEmpty()
        ? text.toString()
        : text + "approximation: |\n" + corner.approximation().indent(2);
  }

  private static List<OffCurrent> leakage(YamlValue entry) {
    List<OffCurrent> currents = new ArrayList<>();
    for (Map.Entry<YamlValue, YamlValue> model : entry.pairs().entrySet()) {
      for (Map.Entry<YamlValue, YamlValue> point : model.getValue().pairs().entrySet()) {
        int widthNm = (int) Math.round(1000 * point.getKey().number(0.001, 1000));
        currents.add(
            new OffCurrent(model.getKey().text(), widthNm, point.getValue().number(0, 1e9)));
      }
    }
    return currents;
  }

  /** What {@link #read} reads. */
  public static String write(OperatingPoint corner) {
    return "supply-v: %s\ntemperature-c: %s\n%s"
        .formatted(plain(corner.supplyV()), plain(corner.temperatureC()), figures(corner));
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static OperatingPoint corner(String name, YamlValue entry) {
    YamlValue fitted = entry.get("fitted");
    fitted.allowOnly(
        Stream.concat(Stream.of("for"), Arrays.stream(Figure.values()).map(Figure::key))
            .toArray(String[]::new));
    Map<Figure, Double> figures = new EnumMap<>(Figure.class);
    for (Figure figure : Figure.values()) {
      figures.put(
          figure,
          figure.isCorrection() && fitted.find(figure.key()).isEmpty()
              ? 1
              : fitted.get(figure.key()).number(1 / LARGEST_FIGURE, LARGEST_FIGURE));
    }
    OperatingPoint corner =
        new OperatingPoint(
            name,
            supplyV(entry),
            temperatureC(entry),
            figures,
            entry.find("approximation").map(CornerReader::models).orElse(""),
            entry.find("leakage").map(CornerReader::leakage).orElse(List.of()),
            fitted.find("for").map(CornerReader::conditions).orElse(null));
    return corner.fittedFor() == null ? traced(corner) : corner;
  }

  /** Figures that do not say where they came from may be a copy of a built-in process's. */
  private static OperatingPoint traced(OperatingPoint corner) {
    for (Electrical original : Format1.originals().toList()) {
      FitConditions conditions = original.corner().fittedFor();
      if (conditions != null
          && Stream.of(Figure.values())
              .filter(figure -> !figure.isCorrection() && figure != Figure.WIRE_FF_PER_PIN)
              .allMatch(
                  figure ->
                      Double.valueOf(original.get(figure)).equals(corner.figures().get(figure)))) {
        Map<Figure, Double> figures = new EnumMap<>(corner.figures());
        figures.replaceAll(
            (figure, own) -> figure.isCorrection() && own == 1 ? original.get(figure) : own);
        return corner.withFigures(figures).withFittedFor(conditions);
      }
    }
    return corner;
  }

  private static FitConditions conditions(YamlValue entry) {
    entry.allowOnly("supply-v", "temperature-c", "models");
    return new FitConditions(
        supplyV(entry), temperatureC(entry), entry.find("models").map(YamlValue::text).orElse(""));
  }

  private static double supplyV(YamlValue entry) {
    return entry.get("supply-v").number(0.1, 100);
  }

  private static double temperatureC(YamlValue entry) {
    return entry
        .find("temperature-c")
        .map(degrees -> degrees.number(-273, 500))
        .orElse(OperatingPoint.ROOM_TEMPERATURE_C);
  }

  /** The text goes into decks, so it may hold nothing that a simulator would run. */
  static String models(YamlValue entry) {
    List<String> cards =
        entry.text().lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    if (!cards.stream().allMatch(line -> line.matches("(?i)(\\.model |\\+).*"))) {
      throw entry.error("Only .model cards and their continuation lines may stand here.");
    }
    return String.join("\n", cards);
  }
}
