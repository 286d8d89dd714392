package dev.maskbook.mux.exact;

import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.network.Component;
import dev.maskbook.mux.network.Wire;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pins of a lined skeleton while the {@link CodeSolver} wires them, and what the select codes
 * can still reach through them.
 */
final class PinBoard {
  /** By component, the {@link Wire} on each pin. */
  final int[][] wires = new int[Skeleton.MOST][Long.SIZE];

  /** By component, the feeders that have no pin yet. */
  final long[] unplaced = new long[Skeleton.MOST];

  final long allCodes;

  private final Skeleton skeleton;
  private final SharedPins ties;

  /** By select lines and pin, the codes that pick it. */
  private final long[][] picking;

  PinBoard(Skeleton skeleton, SharedPins ties) {
    this.skeleton = skeleton;
    this.ties = ties;
    int count = 1 << skeleton.demand.problem.bits();
    allCodes = -1L >>> (Long.SIZE - count);
    picking = new long[count][count];
    for (int lines = 0; lines < count; lines++) {
      for (int code = 0; code < count; code++) {
        picking[lines][Component.pin(lines, code)] |= 1L << code;
      }
    }
  }

  void clear() {
    for (int component = 0; component < skeleton.size; component++) {
      Arrays.fill(wires[component], 0, skeleton.pins[component], Wire.OPEN);
      unplaced[component] = skeleton.feeders[component];
    }
  }

  /** The components as they are wired. */
  List<Component> components() {
    List<Component> components = new ArrayList<>();
    for (int i = 0; i < skeleton.size; i++) {
      IntStream pins = Arrays.stream(wires[i], 0, skeleton.pins[i]).map(ties::wireOfInput);
      MuxPart part = skeleton.demand.parts.get(skeleton.part[i]);
      components.add(new Component(part, skeleton.lines[i], pins.boxed().toList()));
    }
    return components;
  }

  /**
   * The codes under which a component could still pass a cell's input.
   *
   * @param missing the tree's inputs that have no pin
   */
  long passing(int tree, int row, int component, long missing) {
    long[] byPin = picking[skeleton.lines[component]];
    int[] wired = wires[component];
    int wanted = ties.wanted[tree][row];
    long ways = ties.ways[tree][row];
    long passing = 0;
    long open = 0;
    for (int pin = skeleton.pins[component] - 1; pin >= 0; pin--) {
      if (wired[pin] == Wire.OPEN) {
        open |= byPin[pin];
      } else if (wired[pin] == wanted) {
        passing |= byPin[pin];
      } else if (wired[pin] >= 0 && (ways >> wired[pin] & 1) != 0) {
        passing |= byPin[pin] & passing(tree, row, wired[pin], missing);
      }
    }
    if (open == 0 || takes(tree, row, component, missing)) {
      return passing | open;
    }
    for (long rest = candidates(component) & ways; rest != 0; rest &= rest - 1) {
      passing |= open & passing(tree, row, Skeleton.first(rest), missing);
    }
    return passing;
  }

  /** Whether an open pin may take a cell's input. A tie has one pin set aside, and gets no more. */
  boolean takes(int tree, int row, int component, long missing) {
    long bit = skeleton.cellBits[tree][row];
    return (ties.takers[tree][row] >> component & 1) != 0
        && ((bit & ties.tied[tree]) != 0 ? (bit & missing) != 0 : skeleton.spare[component] > 0);
  }

  /** The feeders that an open pin may take. One that has a pin already needs a spare one. */
  long candidates(int component) {
    return skeleton.spare[component] > 0 ? skeleton.feeders[component] : unplaced[component];
  }

  /** The most spare pins of a component and its feeders that these codes can pick. */
  int reached(int component, long codes) {
    long[] byPin = picking[skeleton.lines[component]];
    long open = 0;
    int own = 0;
    for (int pin = skeleton.pins[component] - 1; pin >= 0; pin--) {
      if (wires[component][pin] == Wire.OPEN && (byPin[pin] & codes) != 0) {
        open |= byPin[pin];
        own++;
      }
    }
    int pins = Math.min(own, skeleton.spare[component]);
    for (long rest = skeleton.feeders[component]; rest != 0; rest &= rest - 1) {
      int feeder = Skeleton.first(rest);
      long leading = leading(component, feeder) | ((candidates(component) >> feeder & 1) * open);
      pins += (leading & codes) == 0 ? 0 : reached(feeder, leading & codes);
    }
    return Math.min(pins, Long.bitCount(codes));
  }

  private long leading(int component, int feeder) {
    long leading = 0;
    for (int pin = skeleton.pins[component] - 1; pin >= 0; pin--) {
      leading |= wires[component][pin] == feeder ? picking[skeleton.lines[component]][pin] : 0;
    }
    return leading;
  }

  /** The codes whose value on some lines none of these codes has. */
  long unusedValues(int lines, long codes) {
    long unused = 0;
    for (int value = 0; value < 1 << Integer.bitCount(lines); value++) {
      unused |= (picking[lines][value] & codes) == 0 ? picking[lines][value] : 0;
    }
    return unused;
  }

  /** The codes that agree with one on some lines. */
  long sameValue(int lines, int code) {
    return picking[lines][Component.pin(lines, code)];
  }
}
