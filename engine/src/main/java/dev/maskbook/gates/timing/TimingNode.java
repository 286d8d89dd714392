package dev.maskbook.gates.timing;

import dev.maskbook.library.Edges;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Pin;
import java.util.ArrayList;
import java.util.List;

/**
 * A gate with the net that it drives, or a place where paths start or end, for the {@link Timer}.
 */
public class TimingNode<N extends TimingNode<N>> {
  /** What a node stands for. */
  public enum Kind {
    INPUT,
    /** A storage cell's output. */
    STATE,
    GATE,
    OUTPUT,
    /** One pin of a storage cell; its type is from {@link #pinOf}. */
    NEXT
  }

  public final int id;
  public final Kind kind;

  /** For a port, {@link GateType#WIRE}. */
  public final GateType type;

  public final N[] inputs;

  /** One entry for each pin that reads the net. */
  public final List<N> readers = new ArrayList<>(4);

  /** The net or port that it was in the given netlist, or -1. */
  public int origin = -1;

  /** Its latest edges. */
  public Edges edges = Edges.NEVER;

  protected TimingNode(int id, Kind kind, GateType type, N[] inputs) {
    this.id = id;
    this.kind = kind;
    this.type = type;
    this.inputs = inputs;
  }

  /** One pin of a storage cell as a type of its own, with its set-up times if it has any. */
  public static GateType pinOf(GateType cell, int pin) {
    Pin own = cell.pins().get(pin);
    Pin figures = cell.samples(pin) ? own : new Pin(own.riseLoad(), own.fallLoad(), 0, List.of());
    return GateType.of(
        cell.name(), List.of(cell.inputs().get(pin)), cell.output(), 0, 0, List.of(figures));
  }

  public final boolean isEnd() {
    return kind == Kind.OUTPUT || kind == Kind.NEXT;
  }
}
