package dev.maskbook.formats.topolog;

import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;

/** {@code precharge(Clock)}: one p-transistor, which pulls up while the clock is low. */
final class PrechargeBlock implements BlockKind {
  @Override
  public void build(Name output, Term block, TransistorCollector netlist) {
    Name clock = netlist.use(Signals.arguments(block, 1, 1).get(0));
    netlist.transistor(Polarity.P, clock, output, Name.of(Port.VDD));
  }

  @Override
  public boolean canRelease() {
    return true;
  }
}
