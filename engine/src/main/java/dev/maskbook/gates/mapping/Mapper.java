package dev.maskbook.gates.mapping;

import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.covering.MatchIndex;
import dev.maskbook.library.Library;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Derivation;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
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
   * @param surroundings for finished cells; the only marked instances may then be clock gates
   */
  public record Options(
      int mostInputs,
      Aim goal,
      Optional<Effort> search,
      long seed,
      Optional<Surroundings> surroundings) {
    public static final Options DEFAULT =
        new Options(TruthTable.MOST_VARIABLES, Aim.AREA, Optional.empty(), 1);

    /** One gate for each AND node, which leaves a proof next to nothing to do. */
    public static final Options NODE_BY_NODE = new Options(2, Aim.AREA, Optional.empty(), 1);

    public Options(int mostInputs, Aim goal, Optional<Effort> search, long seed) {
      this(mostInputs, goal, search, seed, Optional.empty());
    }

    public Options in(Surroundings layout) {
      return new Options(mostInputs, goal, search, seed, Optional.of(layout));
    }

    public static Options of(Aim goal, Effort effort, long seed) {
      return new Options(TruthTable.MOST_VARIABLES, goal, Optional.of(effort), seed);
    }
  }

  static final Limit NODES = new Limit("Synthesis", 1_000_000, "nodes in one module");

  private final Logic top;
  private final MatchIndex cells;
  private final Options options;
  private final Monitor monitor;
  private final IdentityHashMap<Logic, Gates> modules = new IdentityHashMap<>();

  private final List<Mapping.Part> parts = new ArrayList<>();

  private Mapper(Logic top, Library library, Options options, Monitor monitor) {
    this.top = top;
    this.cells =
        new MatchIndex(
            library.requireComplete(null),
            options.mostInputs(),
            options.goal(),
            options.surroundings().map(Surroundings::wires).orElse(null));
    this.options = options;
    this.monitor = monitor;
  }

  public static Gates of(Logic logic, Library library, Options options, Monitor monitor) {
    return mapping(logic, null, library, options, monitor).gates();
  }

  /**
   * The gates, with the means to prove them.
   *
   * @param dontCares for a network without registers or instances, a second one with the same ports
   *     that is 1 where an output may be anything
   */
  public static Mapping mapping(
      Logic logic, @Nullable Logic dontCares, Library library, Options options, Monitor monitor) {
    Mapper mapper = new Mapper(logic, library, options, monitor);
    Gates gates =
        mapper.map(logic, dontCares == null ? null : new Section(dontCares, library).logic);
    return new Mapping(logic, dontCares, gates, mapper.parts);
  }

  private Gates map(Logic logic, @Nullable Logic dontCares) {
    Gates gates = modules.get(logic);
    if (gates == null) {
      monitor.progress("Mapping", 0);
      if (logic.size() > NODES.most()) {
        throw NODES.passed(
            null, logic.name() + " has " + logic.size() + ". Split it into modules.");
      }
      Section section = new Section(logic, cells.library);
      DerivedNetwork found =
          options.search().isPresent()
              ? new StructureSearch(section, dontCares, cells, options, monitor).run()
              : DerivedNetwork.mapped(Derivation.of(section.logic), cells, options.goal(), monitor);
      Function<DerivedNetwork, Gates> builder =
          netlist ->
              new NetlistBuilder(section, netlist)
                  .build(
                      options.goal(),
                      module ->
                          GateModule.gates(module, cells.library)
                              .orElseGet(() -> map(module, null)),
                      monitor);
      Surroundings layout = options.surroundings().orElse(null);
      if (logic.equals(top) && layout != null && layout.timer().isPresent()) {
        long steps = StructureSearch.steps(found.logic().ands(), options);
        found =
            new TimedMapping(section, builder, layout, monitor)
                .run(found, steps, new SplittableRandom(options.seed()));
      }
      gates = builder.apply(found);
      modules.put(logic, gates);
      parts.add(new Mapping.Part(section, found.derivation()));
    }
    return gates;
  }
}
