package dev.maskbook.formats.topolog;

import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Polarity;
import java.util.Optional;

/** {@code pass(Input, Control)}: one n-transistor. */
final class PassBlock implements BlockKind {
  @Override
  public void build(Name output, Term block, TransistorCollector netlist) {
    Term input = Signals.arguments(block, 2, 2).get(0);
    if (Signals.name(input).text().equals(Polarity.P.supply())) {
      throw input.error(
          "This n-transistor is on the wrong supply: it cannot pull '"
              + output
              + "' up to vdd. Use precharge(...), or transmit(vdd, ...).");
    }
    Name passed = netlist.use(input);
    netlist.transistor(Polarity.N, netlist.use(block.argument(1)), output, passed);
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
