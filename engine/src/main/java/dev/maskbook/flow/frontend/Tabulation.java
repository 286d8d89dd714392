package dev.maskbook.flow.frontend;

import dev.maskbook.formats.Reading;
import dev.maskbook.formats.blif.BlifReader;
import dev.maskbook.formats.csv.TruthTableReader;
import dev.maskbook.formats.pla.KissReader;
import dev.maskbook.formats.pla.PlaReader;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.states.Encoding;
import dev.maskbook.logic.states.StateAssignment;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A spec as one table, with the don't-cares that its network has lost.
 *
 * @param reading the same spec as a network
 * @param given the personality's table, or for a state machine, its rows before they were minimised
 * @param codes for a state machine, the code of each state
 */
public record Tabulation(
    Reading reading, Personality personality, Table given, Map<String, String> codes) {
  Tabulation(Reading reading, Personality personality) {
    this(reading, personality, personality.table(), Map.of());
  }

  /** The network of a spec that is this table, with the cover as it stands. */
  private Reading asWritten(Monitor monitor) {
    return reading.withLogic(
        Personality.of(
                personality.table(), personality.registers(), Factoring.Sums.AS_WRITTEN, monitor)
            .logic());
  }

  private static Tabulation assigned(
      KissReader.Result result, Encoding encoding, long seed, Monitor monitor) {
    StateAssignment assignment = StateAssignment.of(result.machine(), encoding, seed, monitor);
    Map<String, String> codes = new LinkedHashMap<>();
    for (Name state : result.machine().states()) {
      codes.put(state.text(), assignment.codes().get(codes.size()));
    }
    return new Tabulation(
        new Reading(assignment.logic(), result.warnings()),
        assignment.personality(),
        assignment.rows(),
        Collections.unmodifiableMap(codes));
  }

  /** A spec that is one table, with its don't-cares. */
  interface TableFile extends LogicReader {
    PlaReader.Result table(Monitor monitor);

    @Override
    default Reading read(Monitor monitor) {
      return tabulate(monitor).reading();
    }

    @Override
    default Reading readAsWritten(Monitor monitor) {
      return tabulate(monitor).asWritten(monitor);
    }

    @Override
    default Tabulation tabulate(Monitor monitor) {
      PlaReader.Result result = table(monitor);
      Personality personality = Personality.of(result.table(), List.of(), monitor);
      return new Tabulation(new Reading(personality.logic(), result.warnings()), personality);
    }

    @Override
    default Optional<Logic> dontCares(Logic logic, Monitor monitor) {
      return Optional.of(DontCares.of(table(monitor).table().function(), logic, monitor));
    }
  }

  /** Reads Espresso's format. */
  record PlaFile(Source source, String name) implements TableFile {
    @Override
    public Reading read(Monitor monitor) {
      return PlaReader.read(source, name, monitor);
    }

    @Override
    public Reading readAsWritten(Monitor monitor) {
      return PlaReader.read(source, name, Factoring.Sums.AS_WRITTEN, monitor);
    }

    @Override
    public PlaReader.Result table(Monitor monitor) {
      return PlaReader.table(source, name, monitor);
    }
  }

  /** Reads a truth table of Logisim, Logic Friday or a spreadsheet. */
  record TruthTableFile(Source source, String name) implements TableFile {
    @Override
    public PlaReader.Result table(Monitor monitor) {
      return TruthTableReader.read(source, name, monitor);
    }
  }

  /** Reads a state table, and assigns its states. */
  record KissFile(Source source, String name, Encoding encoding, long seed) implements LogicReader {
    static Spec.OfLogic spec(Source source, String name) {
      return (settings, library) ->
          new KissFile(source, name, Encoding.named(settings.encoding()), settings.seed());
    }

    @Override
    public boolean encodesStates() {
      return true;
    }

    @Override
    public Reading read(Monitor monitor) {
      return tabulate(monitor).reading();
    }

    @Override
    public Reading readAsWritten(Monitor monitor) {
      return tabulate(monitor).asWritten(monitor);
    }

    @Override
    public Tabulation tabulate(Monitor monitor) {
      return assigned(KissReader.read(source, name, monitor), encoding, seed, monitor);
    }
  }

  /** Reads BLIF, whose {@code .exdc} counts where there are no registers. */
  record BlifFile(
      Source source,
      String name,
      @Nullable String top,
      Library library,
      Encoding encoding,
      long seed)
      implements LogicReader {
    static Spec.OfLogic spec(Source source, String name) {
      return (settings, library) -> {
        Encoding encoding = Encoding.named(settings.encoding());
        long seed = hasStateTable(source) ? settings.seed() : 0;
        return new BlifFile(source, name, settings.top().orElse(null), library, encoding, seed);
      };
    }

    private static boolean hasStateTable(Source source) {
      return source.text().contains(".start_kiss");
    }

    @Override
    public boolean encodesStates() {
      return hasStateTable(source);
    }

    @Override
    public Reading read(Monitor monitor) {
      return stateTable(monitor)
          .map(Tabulation::reading)
          .orElseGet(() -> netlist(Factoring.Sums.FACTORED, monitor));
    }

    @Override
    public Reading readAsWritten(Monitor monitor) {
      return stateTable(monitor)
          .map(table -> table.asWritten(monitor))
          .orElseGet(() -> netlist(Factoring.Sums.AS_WRITTEN, monitor));
    }

    private Optional<Tabulation> stateTable(Monitor monitor) {
      return BlifReader.stateTable(source, name, top, monitor)
          .map(table -> assigned(table, encoding, seed, monitor));
    }

    private Reading netlist(Factoring.Sums sums, Monitor monitor) {
      return BlifReader.read(source, name, top, () -> library, sums, monitor);
    }

    @Override
    public Tabulation tabulate(Monitor monitor) {
      Optional<Tabulation> machine = stateTable(monitor);
      if (machine.isPresent()) {
        return machine.get();
      }
      Tabulation exact = LogicReader.super.tabulate(monitor);
      Logic logic = exact.reading().logic();
      return BlifReader.dontCares(source, name, top, monitor)
          .filter(network -> !logic.isSequential())
          .map(network -> exact.personality().table().freed(network, monitor))
          .map(table -> new Tabulation(exact.reading(), new Personality(logic, table, List.of())))
          .orElse(exact);
    }

    @Override
    public Optional<Logic> dontCares(Logic logic, Monitor monitor) {
      return BlifReader.dontCares(source, name, top, monitor)
          .map(network -> DontCares.byName(network, logic));
    }
  }
}
