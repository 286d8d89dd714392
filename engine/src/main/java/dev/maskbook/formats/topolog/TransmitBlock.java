package dev.maskbook.formats.topolog;

import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Polarity;
import java.util.List;
import java.util.Optional;

/** {@code transmit(Input, Control)}, with the control's complement as a third argument or not. */
final class TransmitBlock implements BlockKind {
  @Override
  public void build(Name output, Term block, TransistorCollector netlist) {
    List<Name> signals = Signals.arguments(block, 2, 3).stream().map(netlist::use).toList();
    netlist.transistor(Polarity.N, signals.get(1), output, signals.get(0));
    Name complement = signals.size() == 3 ? signals.get(2) : netlist.complement(signals.get(1));
    netlist.transistor(Polarity.P, complement, output, signals.get(0));
  }

  @Override
  public boolean canRelease() {
    return true;
  }

  @Override
  public Optional<Term> passes(Term block) {
    return block.arguments().stream().findFirst();
  }
}
