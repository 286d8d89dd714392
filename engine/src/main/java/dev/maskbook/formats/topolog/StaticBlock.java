package dev.maskbook.formats.topolog;

import dev.maskbook.library.Switches;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.Name;
import java.util.Optional;

/** {@code compl(F)} or {@code aoi(F)}: the formula pulls down, and its dual pulls up. */
final class StaticBlock implements BlockKind {
  @Override
  public void build(Name output, Term block, TransistorCollector netlist) {
    Switches pullDown = netlist.network(Signals.arguments(block, 1, 1).get(0));
    netlist.orderedStage(output, pullDown.dual(), pullDown);
  }

  @Override
  public Optional<Name> inverts(Term block) {
    return block.arity() == 1 && Signals.isSignal(block.argument(0))
        ? Optional.of(Signals.name(block.argument(0)))
        : Optional.empty();
  }
}
