package dev.maskbook.formats.topolog;

import dev.maskbook.library.Switches;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;
import java.util.List;

/**
 * {@code domino(F, Clock)}: a node that is charged while the clock is low, and discharged through
 * the formula while it is high, and an inverter on that node.
 */
final class DominoBlock implements BlockKind {
  @Override
  public void build(Name output, Term block, TransistorCollector netlist) {
    Switches formula = netlist.network(Signals.arguments(block, 2, 2).get(0));
    Signals.ordinary(block.argument(1));
    Switches clock = netlist.network(block.argument(1));
    Name node = netlist.fresh(output);
    netlist.orderedStage(node, clock, Switches.series(List.of(formula, clock)));
    netlist.inverter(output, node);
  }
}
