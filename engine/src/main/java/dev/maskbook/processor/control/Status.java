package dev.maskbook.processor.control;

import dev.maskbook.processor.States;
import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.transfer.Condition;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the controller sees of the data path: single bits of registers, and for a condition on many
 * bits, one line that says whether they all match.
 */
public final class Status {
  static final Limit ROWS =
      new Limit("Instruction set", 20_000, "rows of the controller's state table");

  private static final int MOST_SEPARATE_BITS = 4;

  /** A line that is 1 when these bits of a register have these values. */
  public record Line(int register, SortedMap<Integer, Boolean> bits) {}

  public final List<Line> lines = new ArrayList<>();
  public final List<Controller.Row> rows = new ArrayList<>();
  private final Transfers machine;
  private final Map<Line, Integer> numbers = new HashMap<>();

  /** For each condition that can hold, the levels that it asks of some lines. */
  private final Map<Condition, Map<Integer, Boolean>> levels = new HashMap<>();

  private final int separateBits;
  private boolean overflows;

  /**
   * Single bits are cheapest, but each test that fails on them multiplies the rows of the tests
   * after it. If that gets out of hand, every test has a line of its own.
   */
  public static Status of(Transfers machine, States states, Span blamed) {
    int cheapest = Math.max(MOST_SEPARATE_BITS, machine.encoding().opcodeBits());
    Status status = new Status(machine, states, cheapest);
    if (status.overflows) {
      status = new Status(machine, states, 1);
    }
    if (status.overflows) {
      throw ROWS.passed(blamed);
    }
    return status;
  }

  private Status(Transfers machine, States states, int separateBits) {
    this.machine = machine;
    this.separateBits = separateBits;
    states.states().forEach(state -> note(state.next()));
    for (int state = 0; state < states.states().size(); state++) {
      addRows(state, states.states().get(state).next(), List.of("-".repeat(lines.size())));
    }
  }

  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Line line : lines) {
      String register = machine.registers().get(line.register()).name();
      names.add(
          line.bits().size() == 1
              ? register + "_" + line.bits().firstKey()
              : register + "_match" + names.size());
    }
    return names;
  }

  private void note(States.Next next) {
    if (next instanceof States.Branch branch) {
      int register = branch.condition().operand().register();
      branch
          .condition()
          .bits(machine.registers().get(register).possibleOnes(), machine.word())
          .ifPresent(bits -> levels.put(branch.condition(), ask(register, bits)));
      note(branch.then());
      note(branch.otherwise());
    }
  }

  private Map<Integer, Boolean> ask(int register, SortedMap<Integer, Boolean> bits) {
    Map<Integer, Boolean> asked = new TreeMap<>();
    if (bits.size() > separateBits) {
      asked.put(number(new Line(register, bits)), true);
    } else {
      bits.forEach(
          (bit, level) ->
              asked.put(number(new Line(register, new TreeMap<>(Map.of(bit, true)))), level));
    }
    return asked;
  }

  private int number(Line line) {
    return numbers.computeIfAbsent(
        line,
        key -> {
          lines.add(line);
          return lines.size() - 1;
        });
  }

  /** Divides cubes of the status lines among the leaves of a decision, until there are too many. */
  private void addRows(int state, States.Next next, List<String> cubes) {
    if (overflows || rows.size() + cubes.size() > ROWS.most()) {
      overflows = true;
      return;
    }
    if (!(next instanceof States.Branch branch)) {
      cubes.forEach(
          cube -> rows.add(new Controller.Row(state, cube, ((States.Goto) next).state())));
      return;
    }
    Map<Integer, Boolean> asked = levels.get(branch.condition());
    List<String> holds = new ArrayList<>();
    List<String> fails = new ArrayList<>();
    for (String cube : cubes) {
      if (asked == null
          || asked.entrySet().stream()
              .anyMatch(level -> cube.charAt(level.getKey()) == (level.getValue() ? '0' : '1'))) {
        fails.add(cube);
        continue;
      }
      char[] rest = cube.toCharArray();
      asked.forEach(
          (line, level) -> {
            if (rest[line] == '-') {
              rest[line] = level ? '0' : '1';
              fails.add(new String(rest));
              rest[line] = level ? '1' : '0';
            }
          });
      holds.add(new String(rest));
    }
    addRows(state, branch.then(), holds);
    addRows(state, branch.otherwise(), fails);
  }
}
