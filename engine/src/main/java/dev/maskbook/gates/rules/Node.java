package dev.maskbook.gates.rules;

import dev.maskbook.library.Edges;
import dev.maskbook.library.GateType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A gate of a {@link Draft} with the net that it drives, or a place where paths start or end. */
final class Node {
  enum Kind {
    INPUT,
    /** A flip-flop's output. */
    STATE,
    GATE,
    OUTPUT,
    /** A flip-flop's data pin. */
    NEXT
  }

  final int id;
  final Kind kind;

  /** For a port, {@link GateType#WIRE}. */
  final GateType type;

  final Node[] inputs;

  /** One entry for each pin that reads the net. */
  final List<Node> readers = new ArrayList<>(4);

  /** The net or port that it was in the given netlist, or -1. */
  int origin = -1;

  boolean isDead;

  /** The search under which it last gave nothing, while nothing near it has changed; else null. */
  @Nullable Object settledUnder;

  int level;
  boolean isQueued;

  /** While it is queued: whether it may turn out faster, and how much later the circuit if not. */
  boolean isHopeful;

  double setback;
  Edges edges = Edges.NEVER;

  /** How much earlier it is than the critical path, as of the last full timing. */
  double slack;

  Node(int id, Kind kind, GateType type, Node... inputs) {
    this.id = id;
    this.kind = kind;
    this.type = type;
    this.inputs = inputs;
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

  boolean isEnd() {
    return kind == Kind.OUTPUT || kind == Kind.NEXT;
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
