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
            "tristate", new TriStateBlock(),
            "precharge", new PrechargeBlock(),
            "pulldown", new PullDownBlock(),
            "domino", new DominoBlock()));
  }

  /** Adds the transistors of {@code output = block}. */
  void build(Name output, Term block, TransistorCollector netlist);

  /** Whether it can let go of its output, so that another block may drive it. */
  default boolean canRelease() {
    return false;
  }

  /** The signal that it joins to its output, in either direction, if it is a switch. */
  default Optional<Term> passes(Term block) {
    return Optional.empty();
  }

  /** The signal whose complement the output is, if the block is only an inverter. */
  default Optional<Name> inverts(Term block) {
    return Optional.empty();
  }
}
