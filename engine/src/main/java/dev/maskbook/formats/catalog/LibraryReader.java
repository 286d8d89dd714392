package dev.maskbook.formats.catalog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.eqn.Expression;
import dev.maskbook.formats.eqn.ExpressionParser;
import dev.maskbook.formats.genlib.GenlibReader;
import dev.maskbook.formats.liberty.LibertyReader;
import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * Reads a catalog of static CMOS gates, and checks that each stage's pull-up is the complement of
 * its pull-down.
 */
public final class LibraryReader {
  /** The library that is used unless another is asked for. */
  public static final String DEFAULT = "static-cmos";

  private static final String PAIRS = "pairs";
  private static final int FORMAT = 1;
  private static final Limit TRANSISTORS = new Limit("Gate catalog", 200, "transistors in a gate");
  private static final int WIDEST = 100;
  private static final String NAME = "[A-Za-z]\\w*";
  private static final Set<String> SETTINGS = Set.of("n", "p", "pull-up");

  private final Technology technology;

  private LibraryReader(Technology technology) {
    this.technology = technology;
  }

  /**
   * Reads a built-in library by its name, or the user's own by its path: genlib or Liberty by their
   * suffixes, and else a catalog.
   */
  public static Library named(String name, Technology technology) {
    if (name.equals(PAIRS)) {
      return GenlibReader.read(UserFiles.packed("catalogs", PAIRS + ".genlib"), PAIRS);
    }
    Source source = UserFiles.builtInOrOwn("library", "catalogs", name, List.of(DEFAULT, PAIRS));
    Path file = Path.of(name);
    return switch (UserFiles.suffix(file)) {
      case "genlib" -> GenlibReader.read(source, UserFiles.stem(file));
      case "lib", "liberty" -> LibertyReader.read(source, UserFiles.stem(file));
      default -> read(source, technology);
    };
  }

  /** Reads a library, with its widths in the units of a technology. */
  static Library read(Source source, Technology technology) {
    YamlValue file = YamlValue.read(source, FORMAT);
    file.allowOnly("format", "name", "gates");
    LibraryReader reader = new LibraryReader(technology);
    Library library =
        new Library(
            file.get("name").name(),
            file.get("gates").pairs().entrySet().stream()
                .map(gate -> reader.gate(gate.getKey(), gate.getValue()))
                .toList());
    if (!library.lacks().isEmpty()) {
      throw file.get("gates")
          .error(
              "These gates cannot express all logic. They lack "
                  + String.join(" and ", library.lacks())
                  + ".");
    }
    return library;
  }

  private GateType gate(YamlValue name, YamlValue body) {
    List<Stage> stages = new ArrayList<>();
    Set<String> known = new HashSet<>(Set.of(Port.VDD, Port.GND));
    List<String> inputs = new ArrayList<>();
    int transistors = 0;
    for (YamlValue entry : body.items()) {
      Stage stage = stage(entry);
      stage.inputs().stream().filter(known::add).forEach(inputs::add);
      if (!known.add(stage.output())) {
        throw entry.error("'" + stage.output() + "' is already in use in this gate.");
      }
      stages.add(stage);
      transistors += stage.pullDown().devices().size() + stage.pullUp().devices().size();
      if (transistors > TRANSISTORS.most()) {
        throw TRANSISTORS.passed(entry.span());
      }
    }
    if (stages.isEmpty() || inputs.size() > TruthTable.MOST_VARIABLES) {
      throw name.error(
          "A gate has at least one stage and at most " + TruthTable.MOST_VARIABLES + " inputs.");
    }
    // In a row, a stage takes one column for each pair of transistors and one for its output.
    GateType gate =
        new GateType(
            name.text(NAME, "a name of letters, digits and underscores"),
            inputs,
            stages,
            stages.stream().mapToInt(stage -> stage.pullDown().devices().size() + 1).sum());
    Map<String, Long> signals = gate.signals();
    for (int i = 0; i < stages.size(); i++) {
      List<String> own = stages.get(i).inputs();
      ToLongFunction<String> free = signal -> TruthTable.variable(own.indexOf(signal));
      if (own.size() > TruthTable.MOST_VARIABLES
          || !stages.get(i).isPaired()
          || stages.get(i).pullUp().conducts(signal -> ~free.applyAsLong(signal))
              != ~stages.get(i).pullDown().conducts(free)) {
        throw body.items()
            .get(i)
            .error(
                "The pull-up must conduct exactly when the pull-down does not, with as many"
                    + " transistors on each of at most six inputs.");
      }
    }
    for (int i = 0; i < inputs.size(); i++) {
      if (!TruthTable.dependsOn(requireNonNull(signals.get(gate.output())), i)) {
        throw name.error("The output of this gate does not depend on '" + inputs.get(i) + "'.");
      }
    }
    return gate;
  }

  private Stage stage(YamlValue entry) {
    List<Map.Entry<YamlValue, YamlValue>> formulas =
        entry.pairs().entrySet().stream()
            .filter(pair -> !SETTINGS.contains(pair.getKey().text()))
            .toList();
    if (formulas.size() != 1) {
      throw entry.error(
          "A stage has one output with its formula, the widths n and p, and perhaps a pull-up.");
    }
    YamlValue formula = formulas.get(0).getValue();
    if (!(parse(formula) instanceof Expression.Not inverted)) {
      throw formula.error("A stage inverts, so its formula has the form \"!(...)\".");
    }
    Switches pullDown = network(inverted.operand(), formula, width(entry.get("n")));
    int upWidth = width(entry.get("p"));
    Switches pullUp =
        entry
            .find("pull-up")
            .map(given -> network(parse(given), given, upWidth))
            .orElseGet(() -> network(inverted.operand(), formula, upWidth).dual());
    return new Stage(
        formulas.get(0).getKey().text(NAME, "the name of the stage's output"), pullUp, pullDown);
  }

  private static Expression parse(YamlValue formula) {
    try {
      return ExpressionParser.parse(Source.of("formula", formula.text()));
    } catch (InputException malformed) {
      throw formula.error(malformed.diagnostic().message());
    }
  }

  private static Switches network(Expression expression, YamlValue formula, int widthNm) {
    if (expression instanceof Expression.Signal signal && signal.name().text().matches(NAME)) {
      return new Switches.Single(signal.name().text(), widthNm);
    }
    if (!(expression instanceof Expression.Joined joined)
        || joined.operator() == Expression.Operator.XOR) {
      throw formula.error(
          "A network of transistors has only plain names, * for series and + for parallel.");
    }
    List<Switches> parts =
        joined.operands().stream().map(operand -> network(operand, formula, widthNm)).toList();
    return joined.operator() == Expression.Operator.AND
        ? Switches.series(parts)
        : Switches.parallel(parts);
  }

  private int width(YamlValue multiple) {
    return technology.roundUp(
        (int) Math.round(multiple.number(1, WIDEST) * technology.minChannelWidthNm()));
  }
}
