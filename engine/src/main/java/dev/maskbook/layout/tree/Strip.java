package dev.maskbook.layout.tree;

import dev.maskbook.geometry.Point;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.sticks.LeafCell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * A small subtree as abutting leaves: the order of its parts, and the pin in each column. Each part
 * keeps the order that it has by itself, so that equal parts stay equal.
 */
final class Strip {
  /**
   * The widest subtree that is drawn as one strip: about a full adder or a flip-flop with its
   * multiplexer.
   */
  static final int MOST_COLUMNS = 36;

  private static final int MOVES_PER_PART = 30;

  /** A part's strip, its nets as the whole numbers them, and whether it is mirrored. */
  record Slot(Strip strip, List<Integer> nets, boolean mirrored) {}

  final Subtree subtree;
  final List<Slot> slots;

  /** The subtree's own nets and then those inside its parts. */
  final int nets;

  final int[] netAt;

  /** The height of each pin above the ground rail. */
  final int[] pinNm;

  private Strip(Subtree subtree, List<Slot> slots, int nets) {
    this.subtree = subtree;
    this.slots = slots;
    this.nets = nets;
    netAt = Wiring.emptySide(subtree.columns);
    pinNm = new int[subtree.columns];
    int column = 0;
    for (Slot slot : slots) {
      Strip inner = slot.strip();
      for (int i = 0; i < inner.netAt.length; i++, column++) {
        int from = slot.mirrored() ? inner.netAt.length - 1 - i : i;
        netAt[column] =
            inner.netAt[from] == Contour.NONE ? Contour.NONE : slot.nets().get(inner.netAt[from]);
        pinNm[column] = inner.pinNm[from];
      }
    }
  }

  /** A leaf whose pins were made on tracks of this pitch. */
  static Strip ofLeaf(Subtree subtree, LeafCell cell, int trackNm) {
    Strip strip = new Strip(subtree, List.of(), subtree.nets());
    List<String> signals = Subtree.signals(cell.block());
    for (LeafCell.Pin pin : cell.pins()) {
      Point at = pin.access().get(0);
      if (strip.netAt[at.x()] != Contour.NONE) {
        throw new CompilerFault("Two pins of " + cell.name() + " share a column.");
      }
      strip.netAt[at.x()] = Subtree.FIRST_SIGNAL + signals.indexOf(pin.signal());
      strip.pinNm[at.x()] = at.y() * trackNm;
    }
    return strip;
  }

  /** Orders and mirrors the parts by threshold annealing, so that few wires need a channel. */
  static Strip of(
      Subtree subtree, Function<Subtree, Strip> inner, ToIntFunction<Strip> cost, long seed) {
    List<Slot> slots = new ArrayList<>();
    int nets = subtree.nets();
    for (Subtree.Part part : subtree.parts) {
      Strip strip = inner.apply(part.subtree());
      Map<Integer, Integer> outer =
          new HashMap<>(Map.of(Subtree.VDD, Subtree.VDD, Subtree.GND, Subtree.GND));
      for (int port = 0; port < part.nets().size(); port++) {
        outer.put(part.subtree().ports.get(port).net(), part.nets().get(port));
      }
      List<Integer> numbers = new ArrayList<>();
      for (int net = 0; net < strip.nets; net++) {
        numbers.add(outer.containsKey(net) ? outer.get(net) : nets++);
      }
      slots.add(new Slot(strip, numbers, false));
    }
    Strip best = new Strip(subtree, slots, nets);
    Strip current = best;
    int least = cost.applyAsInt(best);
    int present = least;
    SplittableRandom random = new SplittableRandom(seed);
    int moves = MOVES_PER_PART * (slots.size() - 1);
    for (int left = moves; left > 0; left--) {
      Strip next = current.changed(random);
      int tried = cost.applyAsInt(next);
      if (tried <= present + subtree.columns * left / (2 * moves)) {
        current = next;
        present = tried;
      }
      if (tried < least) {
        best = next;
        least = tried;
      }
    }
    return best;
  }

  private Strip changed(SplittableRandom random) {
    List<Slot> moved = new ArrayList<>(slots);
    Slot slot = moved.remove(random.nextInt(moved.size()));
    moved.add(
        random.nextInt(moved.size() + 1),
        new Slot(slot.strip(), slot.nets(), random.nextBoolean()));
    return new Strip(subtree, moved, nets);
  }
}
