package dev.maskbook.logic.states;

import dev.maskbook.source.Keys;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A way to give states their codes. */
public enum Encoding {
  /** The fewest bits, counting up from the reset state in the order of the states. */
  BINARY,
  /** One flip-flop for each state. */
  ONE_HOT,
  /** The fewest bits, with codes searched for few product terms: never more than binary's. */
  SEARCH;

  /** How options spell it. */
  public String key() {
    return Keys.of(this);
  }

  public static Encoding named(String key) {
    return Keys.find(values(), key, "encoding");
  }

  /** The fewest bits that tell a machine's states apart. */
  static int bits(StateMachine machine) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(machine.states().size() - 1);
  }

  static List<String> binary(StateMachine machine) {
    int count = machine.states().size();
    return spelled(
        machine,
        IntStream.range(0, count).map(i -> Math.floorMod(i - machine.reset(), count)).toArray());
  }

  static List<String> oneHot(StateMachine machine) {
    int count = machine.states().size();
    return IntStream.range(0, count)
        .mapToObj(state -> "0".repeat(count - 1 - state) + "1" + "0".repeat(state))
        .toList();
  }

  /** The first numbers, one for each state, in the fewest bits with the highest first. */
  static List<String> spelled(StateMachine machine, int[] numbers) {
    return Arrays.stream(numbers, 0, machine.states().size())
        .mapToObj(number -> Integer.toBinaryString(number | 1 << bits(machine)).substring(1))
        .toList();
  }
}
