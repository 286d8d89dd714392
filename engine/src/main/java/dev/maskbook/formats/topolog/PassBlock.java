package dev.maskbook.formats.topolog;

import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Polarity;
import java.util.List;

/** {@code pass(Input, Control)}: one n-transistor. */
final class PassBlock implements BlockKind {
  @Override
  public void build(Name output, Term block, TransistorCollector netlist) {
    List<Term> arguments = Signals.arguments(block, 2, 2);
    if (Signals.name(arguments.get(0)).text().equals(Polarity.P.supply())) {
      throw arguments
          .get(0)
          .error(
              "This n-transistor is on the wrong supply: it cannot pull '"
                  + output
                  + "' up to vdd. Use transmit(vdd, ...), which has a p-transistor too.");
    }
    Name input = netlist.use(arguments.get(0));
    netlist.transistor(Polarity.N, netlist.use(arguments.get(1)), output, input);
  }

  @Override
  public boolean isSwitch() {
    return true;
  }
}
