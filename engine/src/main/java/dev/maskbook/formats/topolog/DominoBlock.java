package dev.maskbook.formats.topolog;

import dev.maskbook.library.Switches;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;
import java.util.List;

/**
 * {@code domino(F, Clock)}: a node that is charged while the clock is low, and discharged through
 * the formula while it is high, and an inverter on that node. A third argument, {@code keeper},
 * adds a p-transistor that holds the node high while the output is low.
 */
final class DominoBlock implements BlockKind {
  @Override
  public void build(Name output, Term block, TransistorCollector netlist) {
    Switches formula = netlist.network(Signals.arguments(block, 2, 3).get(0));
    Signals.ordinary(block.argument(1));
    Switches clock = netlist.network(block.argument(1));
    Name node = netlist.fresh(output);
    Switches pullDown = Switches.series(List.of(formula, clock));
    if (block.arity() == 2) {
      netlist.orderedStage(node, clock, pullDown);
    } else if (block.argument(2).isAtom() && block.argument(2).name().equals("keeper")) {
      Switches keeper = new Switches.Single(output.text(), 0);
      netlist.ratioedStage(node, Switches.parallel(List.of(clock, keeper)), pullDown);
    } else {
      throw block.argument(2).error("The third argument of a domino can only be 'keeper'.");
    }
    netlist.inverter(output, node);
  }
}
