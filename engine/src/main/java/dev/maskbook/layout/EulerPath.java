package dev.maskbook.layout;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.library.Block;
import dev.maskbook.library.OrderedStage;
import dev.maskbook.library.PassGate;
import dev.maskbook.run.Monitor;
import dev.maskbook.sticks.DiffusionOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * How the leaf cell of one stage has its transistors, in the circuit's own names.
 *
 * @param kind the same for stages that share a leaf cell
 * @param given whether the spec gave the order
 */
public record EulerPath(Block kind, DiffusionOrder.Result order, boolean given) {
  /** The path of every stage. Pass gates have none. */
  public static List<EulerPath> of(Circuit circuit, Requests requests, Monitor monitor) {
    Map<Block, DiffusionOrder.Result> orders = new HashMap<>();
    List<EulerPath> paths = new ArrayList<>();
    for (BlockUse use : BlockUse.of(circuit, requests.orders())) {
      if (!(use.block() instanceof PassGate)) {
        DiffusionOrder.Result order =
            orders.computeIfAbsent(use.block(), block -> DiffusionOrder.asDrawn(block, monitor));
        UnaryOperator<String> name = signal -> circuit.nets().get(use.net(signal)).text();
        paths.add(
            new EulerPath(
                use.block(),
                new DiffusionOrder.Result(
                    order.stage().renamed(name.apply(use.block().output()), name),
                    order.columns().stream()
                        .map(
                            c ->
                                new DiffusionOrder.Column(
                                    name.apply(c.gate()), c.n(), c.p(), c.afterGap()))
                        .toList()),
                use.block() instanceof OrderedStage));
      }
    }
    return List.copyOf(paths);
  }

  public String output() {
    return order.stage().output();
  }

  /** The gates from left to right. */
  public List<String> gates() {
    return order.columns().stream().map(DiffusionOrder.Column::gate).toList();
  }

  /** The number of breaks in the diffusion. */
  public int breaks() {
    return order.gaps();
  }

  @Override
  public String toString() {
    return output() + ": " + order.path();
  }
}
