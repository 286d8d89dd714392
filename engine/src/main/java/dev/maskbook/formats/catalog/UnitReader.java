package dev.maskbook.formats.catalog;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.eqn.EqnReader;
import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.logic.Logic;
import dev.maskbook.processor.schedule.UnitType;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads catalogs of functional units, and tries every function that a user's unit claims. */
public final class UnitReader {
  private static final String BUILT_IN = "units";
  private static final int FORMAT = 1;
  private static final int DEAREST = 1_000_000;
  private static final int TRIAL_WIDTH = 8;

  private UnitReader() {}

  /** The built-in units and those of a file, which replace any of the same name. */
  public static List<UnitType> with(Optional<String> file) {
    Map<String, UnitType> units = new LinkedHashMap<>();
    for (String name : Stream.concat(Stream.of(BUILT_IN), file.stream()).toList()) {
      Source source = UserFiles.builtInOrOwn("catalog", "catalogs", name, List.of(BUILT_IN));
      read(source, !name.equals(BUILT_IN)).forEach(unit -> units.put(unit.name(), unit));
    }
    return List.copyOf(units.values());
  }

  private static List<UnitType> read(Source source, boolean check) {
    YamlValue file = YamlValue.read(source, FORMAT);
    file.allowOnly("format", "units");
    return file.get("units").pairs().entrySet().stream()
        .map(unit -> unit(unit.getKey(), unit.getValue(), check))
        .toList();
  }

  private static UnitType unit(YamlValue key, YamlValue body, boolean check) {
    String name = key.text("[a-z][a-z0-9_]*", "a name of small letters, digits and _");
    body.allowOnly("cost", "optional", "rows", "slice", "functions");
    Logic slice = slice(name, body.get("slice"));
    List<String> controls =
        slice.inputs().stream()
            .map(port -> port.name().text())
            .filter(input -> !UnitType.DATA.contains(input))
            .toList();
    Map<Operator, Set<String>> functions = new EnumMap<>(Operator.class);
    Map<Operator, YamlValue> places = new EnumMap<>(Operator.class);
    body.get("functions")
        .pairs()
        .forEach(
            (function, raised) -> {
              Operator operator =
                  function.oneOf(List.of(Operator.values()), Operator::label, "function");
              places.put(operator, function);
              functions.put(
                  operator,
                  raised.items().stream()
                      .map(control -> control.oneOf(controls, Function.identity(), "control"))
                      .collect(Collectors.toUnmodifiableSet()));
            });
    if (functions.isEmpty()) {
      throw body.get("functions").error("A unit needs at least one function.");
    }
    UnitType unit =
        new UnitType(
            name,
            body.get("cost").integer(1, DEAREST),
            body.find("optional")
                .map(v -> Boolean.parseBoolean(v.text("(?i)true|false", "true or false")))
                .orElse(false),
            body.find("rows")
                .map(rows -> rows.oneOf(List.of(UnitType.Rows.values()), Keys::of, "kind of rows"))
                .orElse(UnitType.Rows.ONE),
            slice,
            functions);
    places.forEach(
        (operator, place) -> {
          Optional<String> mistake = check ? unit.mistake(operator, TRIAL_WIDTH) : Optional.empty();
          if (mistake.isPresent()) {
            throw place.error(mistake.get());
          }
        });
    return unit;
  }

  private static Logic slice(String name, YamlValue equations) {
    List<String> outputs =
        Stream.of(UnitType.RESULT, UnitType.NEXT, UnitType.FLAG)
            .filter(
                output ->
                    Pattern.compile("\\b" + output + "\\s*=").matcher(equations.text()).find())
            .toList();
    if (outputs.isEmpty()) {
      throw equations.error("A slice must define y, or flag.");
    }
    String text = "outputs " + String.join(", ", outputs) + ";\n" + equations.text();
    try {
      return EqnReader.read(Source.of(name, text), name, Monitor.NONE).logic();
    } catch (InputException wrong) {
      Span span = wrong.diagnostic().span();
      throw equations.error(
          (span == null ? "" : "In line " + (span.line() - 1) + " of this slice: ")
              + wrong.diagnostic().message());
    }
  }
}
