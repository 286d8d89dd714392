package dev.maskbook.simulation;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.Map;

/** One level of a design, running. Net {@code i} is port {@code i}. */
public interface Simulator {
  /** The kind of trouble of a loop that never comes to rest. */
  String OSCILLATION = "oscillation";

  List<Port> ports();

  List<Name> nets();

  /** The net that shows each register, by the register's name. */
  Map<String, Integer> registers();

  /** Drives an input or a tri-state output, from the next {@link #settle} on. Z lets it go. */
  void set(int port, State state);

  void settle();

  State get(int net);

  /** Whether only stored charge holds a net. */
  boolean floats(int net);

  /** Makes all that is stored unknown again. */
  void forget();

  /** Stores 0 in every register, and some level in any other loop that is unknown. */
  void clear();

  /** What went wrong in the last {@link #settle}, by a word for each kind of trouble. */
  Map<String, String> troubles(boolean showsUnknown);
}
