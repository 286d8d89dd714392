package dev.maskbook.formats.topolog;

import dev.maskbook.library.Switches;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;
import java.util.List;

/**
 * {@code tristate(F, Enable)}: the complement of the formula while it is enabled, and otherwise
 * nothing. A third argument names the complement of the enable.
 */
final class TriStateBlock implements BlockKind {
  @Override
  public void build(Name output, Term block, TransistorCollector netlist) {
    Switches formula = netlist.network(Signals.arguments(block, 2, 3).get(0));
    Name enable = netlist.use(block.argument(1));
    Name disable = block.arity() == 3 ? netlist.use(block.argument(2)) : netlist.complement(enable);
    netlist.stage(output, gated(disable, formula.dual()), gated(enable, formula));
  }

  @Override
  public boolean canRelease() {
    return true;
  }

  private static Switches gated(Name gate, Switches network) {
    return Switches.series(List.of(new Switches.Single(gate.text(), 0), network));
  }
}
