package dev.maskbook.formats.catalog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.eqn.Expression;
import dev.maskbook.formats.eqn.ExpressionParser;
import dev.maskbook.formats.genlib.GenlibReader;
import dev.maskbook.formats.pdk.FoundryLibrary;
import dev.maskbook.formats.pdk.ProcessCorner;
import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Storage;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.library.Switches;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.ChannelWidths;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a catalog of static CMOS gates, and checks that each stage's pull-up is the complement of
 * its pull-down.
 */
public final class LibraryReader {
  /** The library that is used unless another is asked for. */
  public static final String DEFAULT = "static-cmos";

  /** The built-in genlib library, whose gates have no transistors. */
  public static final String PAIRS = "pairs";

  private static final int FORMAT = 2;

  /**
   * The flip-flop that a catalog of format 1 implies. Its widths are those of the inverter's two
   * transistors. Its other storage is that of the default catalog.
   */
  private static final String FORMAT_1_STORAGE =
      """
      format: 2
      dff:
        edge: clk
        data: d
        stages:
          - {d_n: "!d", n: n, p: n}
          - {held_n: "!((clk + d)*held)", n: n, p: n}
          - {held: "!((clk + d_n)*held_n)", n: n, p: n}
          - {stored_n: "!(clk*held + stored)", n: n, p: p}
          - {stored: "!(clk*held_n + stored_n)", n: n, p: p}
          - {q: "!stored_n", n: n, p: p}
      """;

  private static final Limit TRANSISTORS = new Limit("Gate catalog", 200, "transistors in a gate");
  private static final int WIDEST = 100;
  private static final String NAME = "[A-Za-z]\\w*";
  private static final Set<String> SETTINGS = Set.of("n", "p", "pull-up");

  private final ToIntBiFunction<Polarity, YamlValue> widthNm;

  private LibraryReader(ToIntBiFunction<Polarity, YamlValue> widthNm) {
    this.widthNm = widthNm;
  }

  /**
   * Reads a built-in library by its name, a foundry's at its slow corner, or the user's own by its
   * path: genlib by its suffix, and else a catalog.
   */
  public static Library named(String name, Technology technology) {
    return named(name, null, technology);
  }

  /** The same, with the folder of a PDK in the place of {@code $PDK_ROOT}. */
  public static Library named(String name, @Nullable String pdk, Technology technology) {
    Optional<FoundryLibrary> finished = foundry(name, pdk);
    if (finished.isPresent()) {
      return finished.get().at(ProcessCorner.SLOW);
    }
    if (name.equals(PAIRS)) {
      return GenlibReader.read(UserFiles.packed("catalogs", PAIRS + ".genlib"), PAIRS);
    }
    Source source = UserFiles.builtInOrOwn("library", "catalogs", name, List.of(DEFAULT, PAIRS));
    Path file = Path.of(name);
    return UserFiles.suffix(file).equals("genlib")
        ? GenlibReader.read(source, UserFiles.stem(file))
        : read(source, technology);
  }

  /** The files of a library, if it is one of finished cells. */
  public static Optional<FoundryLibrary> foundry(String name, @Nullable String pdk) {
    return name.equals(DEFAULT) || name.equals(PAIRS)
        ? Optional.empty()
        : FoundryLibrary.find(name, pdk);
  }

  /**
   * The storage cells to look for among transistors: a library's own, and the flip-flop of format
   * 1, which stored masks and netlists hold.
   */
  public static List<GateType> recognised(Library library) {
    return Stream.concat(
            library.storage().stream(),
            library.inverter().filter(inverter -> !inverter.stages().isEmpty()).stream()
                .map(LibraryReader::flipFlopOfFormat1))
        .toList();
  }

  /** Reads a library, with its widths in the units of a technology. */
  static Library read(Source source, Technology technology) {
    YamlValue file = YamlValue.read(source, FORMAT);
    boolean isFormat1 = file.get("format").integer(1, FORMAT) == 1;
    if (isFormat1) {
      file.allowOnly("format", "name", "gates");
    }
    file.allowOnly("format", "name", "gates", "storage");
    LibraryReader reader =
        new LibraryReader(
            (polarity, multiple) ->
                widthNm(technology.widths(polarity), multiple.number(1, WIDEST)));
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
    GateType inverter = library.inverter().orElseThrow();
    List<GateType> storage = new ArrayList<>();
    if (isFormat1) {
      storage.add(flipFlopOfFormat1(inverter));
      YamlValue.read(UserFiles.packed("catalogs", DEFAULT + ".yaml"), FORMAT)
          .get("storage")
          .pairs()
          .forEach(
              (name, body) -> {
                if (!name.text().equals("dff") && library.gate(name.text()).isEmpty()) {
                  storage.add(reader.storage(name.text(), body, inverter));
                }
              });
    }
    file.find("storage")
        .map(YamlValue::pairs)
        .orElse(Map.of())
        .forEach(
            (name, body) -> {
              if (library.gate(name.text()).isPresent()) {
                throw name.error("A gate has this name already.");
              }
              storage.add(
                  reader.storage(
                      name.text(NAME, "a name of letters, digits and underscores"),
                      body,
                      inverter));
            });
    return new Library(library.name(), library.gates(), storage);
  }

  /** A catalog's widths are quarters of the widest that fits the lowest row. */
  private static int widthNm(ChannelWidths widths, double quarters) {
    double nm = quarters * widths.rowNm() / ChannelWidths.ROW;
    return widths.areListed() ? widths.nearestNm(nm) : widths.atLeastNm((int) Math.round(nm));
  }

  private static GateType flipFlopOfFormat1(GateType inverter) {
    Stage model = inverter.stages().get(0);
    return new LibraryReader(
            (polarity, width) ->
                (width.text().equals("n") ? model.pullDown() : model.pullUp())
                    .devices()
                    .get(0)
                    .widthNm())
        .storage(
            "dff",
            YamlValue.read(Source.of("format 1", FORMAT_1_STORAGE), FORMAT).get("dff"),
            inverter);
  }

  /** Each pin of a storage cell weighs as the inverter's does. */
  private GateType storage(String name, YamlValue body, GateType inverter) {
    String clock =
        Stream.of("level", "drive")
            .filter(key -> body.find(key).isPresent())
            .findFirst()
            .orElse("edge");
    if (clock.equals("drive")) {
      body.allowOnly(clock, "data", "stages");
    }
    body.allowOnly(clock, "data", "enable", "set", "clear", "stages");
    List<String> inputs = new ArrayList<>();
    List<Stage> stages = stages(body.get("stages"), body, inputs, true);
    Function<YamlValue, Long> pin =
        value -> {
          String text = value.text("!?" + NAME, "a pin, or ! and a pin");
          if (!inputs.contains(text.replace("!", ""))) {
            throw value.error("The stages have no such input." + Spelling.hint(text, inputs));
          }
          return parse(value).table(inputs);
        };
    Storage<Long> storage =
        new Storage<>(
            switch (clock) {
              case "edge" -> Storage.Trigger.EDGE;
              case "level" -> Storage.Trigger.LEVEL;
              default -> Storage.Trigger.TRI_STATE;
            },
            pin.apply(body.get(clock)),
            pin.apply(body.get("data")),
            body.find("enable").map(pin).orElse(-1L),
            body.find("set").map(pin).orElse(0L),
            body.find("clear").map(pin).orElse(0L),
            Storage.Initial.UNKNOWN);
    double load = inverter.pins().get(0).load();
    GateType cell =
        new GateType(
            name,
            inputs,
            stages.get(stages.size() - 1).output(),
            0,
            inverter.area() * columns(stages) / 2,
            Collections.nCopies(inputs.size(), new Pin(load, load, 0, List.of())),
            stages,
            storage);
    Optional<String> fault = new StorageCircuit(cell).fault();
    if (fault.isPresent()) {
      throw body.get("stages")
          .error("These stages are not a " + storage.kind(0L) + ": " + fault.get() + ".");
    }
    Set<String> needed = new HashSet<>(Set.of(cell.output()));
    for (int round = 0; round < stages.size(); round++) {
      stages.stream()
          .filter(stage -> needed.contains(stage.output()))
          .forEach(stage -> needed.addAll(stage.inputs()));
    }
    if (!stages.stream().allMatch(stage -> needed.contains(stage.output()))) {
      throw body.get("stages").error("Every stage must lead to the last, which is the output.");
    }
    return cell;
  }

  private GateType gate(YamlValue name, YamlValue body) {
    List<String> inputs = new ArrayList<>();
    List<Stage> stages = stages(body, name, inputs, false);
    GateType gate =
        new GateType(
            name.text(NAME, "a name of letters, digits and underscores"),
            inputs,
            stages,
            columns(stages));
    Map<String, Long> signals = gate.signals();
    for (int i = 0; i < stages.size(); i++) {
      if (stages.get(i).pullUp().conducts(signal -> ~requireNonNull(signals.get(signal)))
          != requireNonNull(signals.get(stages.get(i).output()))) {
        throw body.items()
            .get(i)
            .error("The pull-up must conduct exactly when the pull-down does not.");
      }
    }
    for (int i = 0; i < inputs.size(); i++) {
      if (!TruthTable.dependsOn(gate.function(), i)) {
        throw name.error("The output of this gate does not depend on '" + inputs.get(i) + "'.");
      }
    }
    return gate;
  }

  /** In a row, a stage takes one column for each pair of transistors and one for its output. */
  private static int columns(List<Stage> stages) {
    return stages.stream().mapToInt(stage -> stage.pullDown().devices().size() + 1).sum();
  }

  /** Reads the stages of a cell, and adds its inputs to a list. */
  private List<Stage> stages(YamlValue body, YamlValue name, List<String> inputs, boolean mayLoop) {
    List<Stage> stages = new ArrayList<>();
    Set<String> known = new HashSet<>(Set.of(Port.VDD, Port.GND));
    int transistors = 0;
    for (YamlValue entry : body.items()) {
      Stage stage = stage(entry);
      stage.inputs().stream().filter(known::add).forEach(inputs::add);
      if (!known.add(stage.output()) && !(mayLoop && inputs.remove(stage.output()))) {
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

    for (int i = 0; i < stages.size(); i++) {
      Stage stage = stages.get(i);
      if (stage.inputs().size() > TruthTable.MOST_VARIABLES || !(mayLoop || stage.isPaired())) {
        throw body.items()
            .get(i)
            .error(
                "The pull-up must conduct exactly when the pull-down does not, with as many"
                    + " transistors on each of at most six inputs.");
      }
    }
    return stages;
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
    Switches pullDown =
        network(inverted.operand(), formula, widthNm.applyAsInt(Polarity.N, entry.get("n")));
    int upWidth = widthNm.applyAsInt(Polarity.P, entry.get("p"));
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
}
