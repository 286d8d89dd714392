package dev.maskbook.gates.rules;

import dev.maskbook.gates.timing.TimingNode;
import dev.maskbook.library.GateType;
import org.jspecify.annotations.Nullable;

/** A node of a {@link WorkingNetlist}, with what the search knows of it. */
final class Node extends TimingNode<Node> {
  boolean isDead;

  /** The search under which it last gave nothing, while nothing near it has changed; else null. */
  @Nullable Object settledUnder;

  int level;
  boolean isQueued;

  /** While it is queued: whether it may turn out faster, and how much later the circuit if not. */
  boolean isHopeful;

  double setback;

  /** How much earlier it is than the critical path, as of the last full timing. */
  double slack;

  Node(int id, Kind kind, GateType type, Node... inputs) {
    super(id, kind, type, inputs);
  }

  /** Whether this is an inverter or a buffer. */
  boolean isRepeater() {
    return kind == Kind.GATE && inputs.length == 1 && !isJoin();
  }

  /**
   * Whether this joins an input to the output of the same name, so that nothing may come between.
   */
  boolean isJoin() {
    return kind == Kind.GATE && type.name().equals(GateType.WIRE.name());
  }

  boolean isInverter() {
    return isRepeater() && (type.function() & 1) != 0;
  }

  /** Whether this is a gate of several inputs. */
  boolean isLogic() {
    return kind == Kind.GATE && inputs.length > 1;
  }

  boolean drivesPort() {
    for (Node reader : readers) {
      if (reader.kind == Kind.OUTPUT) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Node node && node.id == id;
  }
}
