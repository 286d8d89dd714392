package dev.maskbook.processor.lowering;

import dev.maskbook.processor.transfer.Condition;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Transfer;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A basic block in the making. Its registers are virtual: one for each value. It ends in a branch
 * if it has a condition, else in a jump if it has a successor, else in a halt.
 */
final class OpenBlock {
  final List<Transfer> transfers = new ArrayList<>();

  /** The arguments of a jump, which are all read before any is written. */
  final Map<Integer, Operand> copies = new LinkedHashMap<>();

  /** For a branch, the successor if the condition holds comes first. */
  final List<OpenBlock> successors = new ArrayList<>();

  @Nullable Condition condition;

  /** The clause that begins here, for the reader. */
  @Nullable Span clause;

  void jump(OpenBlock target) {
    condition = null;
    successors.clear();
    successors.add(target);
  }

  /** Changes what is read, and which registers are written. */
  void rewrite(UnaryOperator<Operand> read, IntUnaryOperator written) {
    transfers.replaceAll(
        t ->
            t.with(t.target() == Operand.NONE ? t.target() : written.applyAsInt(t.target()), read));
    Map<Integer, Operand> former = new LinkedHashMap<>(copies);
    copies.clear();
    former.forEach((target, source) -> copies.put(written.applyAsInt(target), read.apply(source)));
    if (condition != null) {
      condition = new Condition(read.apply(condition.operand()), condition.value());
    }
  }

  boolean isJump() {
    return successors.size() == 1;
  }

  boolean isEmpty() {
    return transfers.isEmpty() && copies.isEmpty();
  }

  /** The blocks that can follow this one, and itself, in reverse postorder. */
  List<OpenBlock> reachable() {
    List<OpenBlock> postorder =
        DependencyOrder.of(
            List.of(this), block -> new ArrayDeque<>(block.successors).descendingIterator());
    List<OpenBlock> order = new ArrayList<>(postorder);
    Collections.reverse(order);
    return order;
  }
}
