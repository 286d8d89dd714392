package dev.maskbook.logic;

import dev.maskbook.run.Monitor;
import java.util.IdentityHashMap;

/**
 * Removes constants, dead nodes and nodes that repeat another's function. Marked instances stay,
 * and each module is cleaned by itself.
 */
final class CleanUp {
  private CleanUp() {}

  static Logic of(Logic logic, Monitor monitor) {
    monitor.progress("Cleaning up", 0);
    return clean(logic, new IdentityHashMap<>(), monitor);
  }

  private static Logic clean(Logic logic, IdentityHashMap<Logic, Logic> modules, Monitor monitor) {
    Logic known = modules.get(logic);
    if (known != null) {
      return known;
    }
    int freeNodes =
        logic.inputs().size()
            + logic.registers().size()
            + logic.instances().stream().mapToInt(use -> use.module().outputs().size()).sum();
    LogicBuilder merged = new LogicBuilder(logic.name());
    SatSweeper sweeper =
        new SatSweeper(merged, freeNodes, logic.size(), SatSweeper.Budget.LIGHT, monitor);
    Logic swept =
        merged.buildLike(
            logic,
            sweeper::and,
            (name, module, wires) -> merged.instance(name, clean(module, modules, monitor), wires));
    LogicBuilder pruned = new LogicBuilder(logic.name());
    Logic result = pruned.buildLike(swept, pruned::and, pruned::instance);
    modules.put(logic, result);
    return result;
  }
}
