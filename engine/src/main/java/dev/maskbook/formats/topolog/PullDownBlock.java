package dev.maskbook.formats.topolog;

import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;

/** {@code pulldown(F)}: an open drain. The formula pulls down, and nothing pulls up. */
final class PullDownBlock implements BlockKind {
  @Override
  public void build(Name output, Term block, TransistorCollector netlist) {
    netlist.openDrain(output, netlist.network(Signals.arguments(block, 1, 1).get(0)));
  }

  @Override
  public boolean canRelease() {
    return true;
  }
}
