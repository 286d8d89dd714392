package dev.maskbook.formats.topolog;

import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What may stand on the right of an equation. A kind only names transistors: their cells, places
 * and wires follow from the circuit. To add one, implement this and list it in {@link #all}.
 */
interface BlockKind {
  /** Every kind, by the functor that asks for it. */
  static Map<String, BlockKind> all() {
    return new TreeMap<>(
        Map.of(
            "compl", new StaticBlock(),
            "aoi", new StaticBlock(),
            "pseudo", new PseudoBlock(),
            "pass", new PassBlock(),
            "transmit", new TransmitBlock(),
            "domino", new DominoBlock()));
  }

  /** Adds the transistors of {@code output = block}. */
  void build(Name output, Term block, TransistorCollector netlist);

  /** Whether it can let go of its output, so that others of which that is true may share it. */
  default boolean isSwitch() {
    return false;
  }

  /** The signal whose complement the output is, if the block is only an inverter. */
  default Optional<Name> inverts(Term block) {
    return Optional.empty();
  }
}
