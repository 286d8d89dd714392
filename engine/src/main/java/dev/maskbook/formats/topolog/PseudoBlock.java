package dev.maskbook.formats.topolog;

import dev.maskbook.library.Switches;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;

/** {@code pseudo(F)}: the formula pulls down, against a p-transistor that is always on. */
final class PseudoBlock implements BlockKind {
  @Override
  public void build(Name output, Term block, TransistorCollector netlist) {
    Switches pullDown = netlist.network(Signals.arguments(block, 1, 1).get(0));
    netlist.ratioedStage(output, new Switches.Single(Port.GND, 0), pullDown);
  }
}
