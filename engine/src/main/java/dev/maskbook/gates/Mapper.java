package dev.maskbook.gates;

import dev.maskbook.library.Library;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Choices;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Maps a network onto a library, and with more than low effort, searches for a better structure on
 * the way. Each module is mapped once and copied into its marked instances; registers stay where
 * they are.
 */
public final class Mapper {
  /**
   * How to map.
   *
   * @param mostInputs gates with more inputs than this are not used
   * @param search without it, the network is mapped just as it stands
   */
  public record Options(int mostInputs, Goal goal, Optional<Effort> search, long seed) {
    public static final Options DEFAULT =
        new Options(TruthTable.MOST_VARIABLES, Goal.AREA, Optional.empty(), 1);

    /** One gate for each AND node, which leaves a proof next to nothing to do. */
    public static final Options NODE_BY_NODE = new Options(2, Goal.AREA, Optional.empty(), 1);

    public static Options of(Goal goal, Effort effort, long seed) {
      return new Options(TruthTable.MOST_VARIABLES, goal, Optional.of(effort), seed);
    }
  }

  private final Cells cells;
  private final Options options;
  private final Monitor monitor;
  private final IdentityHashMap<Logic, Gates> modules = new IdentityHashMap<>();

  private Mapper(Library library, Options options, Monitor monitor) {
    this.cells = new Cells(library.requireComplete(null), options.mostInputs(), options.goal());
    this.options = options;
    this.monitor = monitor;
  }

  public static Gates of(Logic logic, Library library, Options options, Monitor monitor) {
    return new Mapper(library, options, monitor).map(logic, null);
  }

  /**
   * Maps a network without registers or instances, whose outputs may be anything where those of a
   * second one, with the same ports, are 1.
   */
  public static Gates of(
      Logic logic, Logic dontCares, Library library, Options options, Monitor monitor) {
    return new Mapper(library, options, monitor).map(logic, new Section(dontCares).logic);
  }

  private Gates map(Logic logic, @Nullable Logic dontCares) {
    Gates gates = modules.get(logic);
    if (gates == null) {
      monitor.progress("Mapping", 0);
      Section section = new Section(logic);
      Netlist netlist =
          options.search().isPresent()
              ? new Search(section, dontCares, cells, options, monitor).run()
              : Cover.of(Choices.of(section.logic), cells, options.goal(), monitor);
      gates =
          new Netlister(section, netlist)
              .build(
                  options.goal(),
                  module ->
                      LibraryCell.gates(module, cells.library).orElseGet(() -> map(module, null)),
                  monitor);
      modules.put(logic, gates);
    }
    return gates;
  }
}
