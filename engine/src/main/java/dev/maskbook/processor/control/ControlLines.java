package dev.maskbook.processor.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The controller's outputs. Each is a string with 1, 0 or - for every state, and last for the
 * reset. Lines that never disagree share a wire, and one that need not change is a constant.
 */
public final class ControlLines {
  /** The numbers of the constant lines. */
  static final int LOW = -1;

  public static final int HIGH = -2;

  final List<String> names = new ArrayList<>();
  final List<String> levels = new ArrayList<>();
  private final int states;

  public ControlLines(int states) {
    this.states = states;
  }

  /** Asks for a line, and returns its number. A level that is absent does not matter. */
  public int line(String name, IntFunction<Optional<Boolean>> level, boolean lowInReset) {
    String wanted =
        IntStream.range(0, states)
                .mapToObj(state -> level.apply(state).map(high -> high ? "1" : "0").orElse("-"))
                .collect(Collectors.joining())
            + (lowInReset ? "0" : "-");
    if (!wanted.contains("1") || !wanted.contains("0")) {
      return wanted.contains("1") ? HIGH : LOW;
    }
    for (int i = 0; i < levels.size(); i++) {
      Optional<String> shared = meet(levels.get(i), wanted);
      if (shared.isPresent()) {
        levels.set(i, shared.get());
        return i;
      }
    }
    names.add(name);
    levels.add(wanted);
    return levels.size() - 1;
  }

  /** The cube that two cubes have in common. */
  static Optional<String> meet(String a, String b) {
    char[] both = a.toCharArray();
    for (int i = 0; i < both.length; i++) {
      if (both[i] == '-') {
        both[i] = b.charAt(i);
      } else if (b.charAt(i) != '-' && b.charAt(i) != both[i]) {
        return Optional.empty();
      }
    }
    return Optional.of(new String(both));
  }
}
