package dev.maskbook.gates;

import dev.maskbook.library.Library;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.IdentityHashMap;

/**
 * Maps a network onto a library by matching cuts. Each module is mapped once and copied into its
 * marked instances.
 */
public final class Mapper {
  /** Gates with more inputs than this are not used. */
  public record Options(int mostInputs) {
    public static final Options DEFAULT = new Options(TruthTable.MOST_VARIABLES);

    /** One gate for each AND node, which leaves a proof next to nothing to do. */
    public static final Options NODE_BY_NODE = new Options(2);
  }

  private final Library library;
  private final Matches matches;
  private final Monitor monitor;
  private final IdentityHashMap<Logic, Gates> modules = new IdentityHashMap<>();

  private Mapper(Library library, Options options, Monitor monitor) {
    this.library = library;
    this.matches = new Matches(library, options.mostInputs());
    this.monitor = monitor;
  }

  public static Gates of(Logic logic, Library library, Options options, Monitor monitor) {
    if (!library.lacks().isEmpty()) {
      throw new InputException(
          "The library "
              + library.name()
              + " lacks "
              + String.join(" and ", library.lacks())
              + ".");
    }
    return new Mapper(library, options, monitor).map(logic);
  }

  private Gates map(Logic logic) {
    Gates gates = modules.get(logic);
    if (gates == null) {
      Cover cover = new Cover(logic, library, matches, monitor);
      cover.choose();
      gates =
          new Netlister(logic, cover, library.inverter().orElseThrow())
              .build(module -> LibraryCell.gates(module, library).orElseGet(() -> map(module)));
      modules.put(logic, gates);
    }
    return gates;
  }
}
