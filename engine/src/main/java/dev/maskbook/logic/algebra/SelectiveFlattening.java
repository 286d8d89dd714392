package dev.maskbook.logic.algebra;

import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Multiplies nodes out into their readers, which gives weak division larger sums to work on. The
 * SOCRATES paper's conclusion asks for this step.
 */
public final class SelectiveFlattening {
  private static final int MOST_CUBES = 150;

  private SelectiveFlattening() {}

  /**
   * Flattens each node for which that adds at most so many literals. Under a limit on delay, only
   * the nodes on the slowest paths are flattened.
   */
  public static Logic of(
      Logic logic, Library library, int mostGrowth, DelayLimit limit, Monitor monitor) {
    SopNetwork network = Nodes.of(logic, monitor);
    Slacks slacks = new Slacks(network, new Prices(library, limit.model()), limit);
    for (int node : network.order()) {
      monitor.checkpoint();
      if (slacks.isLimited() && !slacks.isCritical(node)) {
        continue;
      }
      Map<Integer, Sum> flat = new LinkedHashMap<>();
      int growth = network.isOutput(node) ? 0 : -network.sum(node).literals();
      for (int reader : network.readers(node).stream().toArray()) {
        Sum sum = network.collapsed(node, reader, MOST_CUBES);
        if (sum == null || sum.size() > MOST_CUBES) {
          flat.clear();
          break;
        }
        flat.put(reader, sum);
        growth += sum.literals() - network.sum(reader).literals();
      }
      if (growth <= mostGrowth) {
        flat.forEach(network::set);
        network.release(node);
      }
    }
    network.sweep();
    return network.toLogic();
  }
}
