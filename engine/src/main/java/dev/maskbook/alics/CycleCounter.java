package dev.maskbook.alics;

import dev.maskbook.source.Name;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Counts clock cycles from the reset and stops at the last that matters; all finite sequences of a
 * design keep time by it. That last cycle is known only after the whole program has run, so a
 * program with sequences runs twice.
 */
final class CycleCounter {
  private final RawNetlist wiring;
  private final int last;
  private final List<Integer> bits = new ArrayList<>();
  private final int done;
  private int needed;

  CycleCounter(RawNetlist wiring, int last) {
    this.wiring = wiring;
    this.last = last;
    wiring.enter("cycle_counter");
    int width = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(last));
    for (int i = width - 1; i >= 0; i--) {
      bits.add(wiring.register(Name.of("cycle[" + i + "]"), RawNetlist.FALSE, 0));
    }
    done = last == 0 ? bits.get(0) : decode(last);
    int carry = wiring.not(done);
    for (int i = width - 1; i >= 0; i--) {
      wiring.next(bits.get(i), wiring.xor(bits.get(i), carry));
      carry = wiring.and(bits.get(i), carry);
    }
    wiring.leave();
  }

  /** The last cycle that had to be told from the next. */
  int needed() {
    return needed;
  }

  /** A signal that is high in one cycle. */
  int at(int cycle) {
    needed = Math.max(needed, cycle + 1);
    return cycle >= last ? unknown() : decode(cycle);
  }

  /** A signal that is high in the cycles of a window. */
  int during(Value.Window window) {
    needed = Math.max(needed, window.end());
    return window.end() > last
        ? unknown()
        : wiring.and(wiring.not(before(window.start())), before(window.end()));
  }

  private int before(int cycle) {
    return cycle == last ? wiring.not(done) : wiring.isBelow(bits, BigInteger.valueOf(cycle));
  }

  /** Stands in during the first run. */
  private int unknown() {
    return wiring.not(done);
  }

  /** A bit need not be seen to be 0 if a 1 there would take the count past its end. */
  private int decode(int cycle) {
    List<Integer> terms = new ArrayList<>();
    for (int i = 0; i < bits.size(); i++) {
      int weight = 1 << (bits.size() - 1 - i);
      if ((cycle & weight) != 0) {
        terms.add(bits.get(i));
      } else if ((cycle | weight) <= last) {
        terms.add(wiring.not(bits.get(i)));
      }
    }
    return wiring.all(terms);
  }
}
