package dev.maskbook.layout.cells;

import static java.util.Objects.requireNonNull;

import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Puts a cell's fingers in columns, so that neighbours share diffusion whichever stage they belong
 * to. It anneals the order for width first and short wires second (after Guruswamy and others,
 * "CELLERITY: A Fully Automatic Layout Synthesis System for Standard Cell Libraries").
 */
final class ColumnOrder {
  /** An n-finger under a p-finger. Either may be missing. */
  record Column(@Nullable Finger n, @Nullable Finger p) {
    @Nullable Finger of(Polarity polarity) {
      return polarity == Polarity.N ? n : p;
    }

    /** Whether its two gates are on different nets. */
    boolean isSplit() {
      return n != null && p != null && n.gate() != p.gate();
    }

    int gate() {
      return (n != null ? n : requireNonNull(p)).gate();
    }

    Column with(Polarity polarity, @Nullable Finger finger) {
      return polarity == Polarity.N ? new Column(finger, p) : new Column(n, finger);
    }

    Column turned(Polarity polarity) {
      Finger finger = of(polarity);
      return finger == null ? this : with(polarity, finger.turned());
    }
  }

  private static final List<Polarity> SIDES = List.of(Polarity.N, Polarity.P);
  private static final int STEPS_PER_COLUMN_SQUARED = 350;

  /** What a length of wire costs, beside the same width of cell. */
  private static final double WIRE_COST = 0.12;

  /** Temperatures, in sites. */
  private static final double HOT = 0.7;

  private static final double COLD = 0.04;

  private final CellFrame frame;
  private final int[] first;
  private final int[] last;

  /** The widest that a column's fingers may be together, if each is to have its own contact. */
  private final int widestSplitNm;

  ColumnOrder(CellCircuit cell, CellFrame frame) {
    this.frame = frame;
    first = new int[cell.nets()];
    last = new int[cell.nets()];
    int twoPadsNm =
        frame.pad(frame.poly, frame.polyCut, true).height() + frame.technology.spacing(frame.poly);
    widestSplitNm = frame.padRowNm(Polarity.P, 0) - frame.padRowNm(Polarity.N, 0) - twoPadsNm;
  }

  List<Column> anneal(CellCircuit cell, long seed, Monitor monitor) {
    Random random = new Random(seed);
    List<Column> now = paired(cell.fingers());
    List<Column> best = now;
    double cost = cost(now);
    double least = cost;
    int steps = STEPS_PER_COLUMN_SQUARED * now.size() * now.size();
    double temperature = HOT * frame.siteNm;
    double cooling = StrictMath.pow(COLD / HOT, 1.0 / steps);
    for (int step = 0; step < steps; step++, temperature *= cooling) {
      monitor.checkpoint();
      List<Column> next = moved(now, random);
      if (cell.keepsOrder() && !lowerGates(next).equals(lowerGates(now))) {
        continue;
      }
      double nextCost = cost(next);
      if (nextCost <= cost
          || random.nextDouble() < StrictMath.exp((cost - nextCost) / temperature)) {
        now = next;
        cost = nextCost;
        if (cost < least) {
          best = now;
          least = cost;
        }
      }
    }
    return filled(best);
  }

  private static List<Integer> lowerGates(List<Column> columns) {
    return columns.stream().filter(column -> column.n != null).map(Column::gate).toList();
  }

  /** Each p-finger over an n-finger with the same gate, if one is left. */
  private static List<Column> paired(List<Finger> fingers) {
    List<Column> columns = new ArrayList<>();
    for (Finger finger : fingers) {
      int at = 0;
      while (at < columns.size()
          && (columns.get(at).of(finger.polarity()) != null
              || columns.get(at).gate() != finger.gate())) {
        at++;
      }
      if (at == columns.size()) {
        columns.add(new Column(null, null));
      }
      columns.set(at, columns.get(at).with(finger.polarity(), finger));
    }
    return columns;
  }

  private static List<Column> moved(List<Column> columns, Random random) {
    List<Column> next = new ArrayList<>(columns);
    int a = random.nextInt(next.size());
    int b = random.nextInt(next.size());
    List<Column> stretch = next.subList(Math.min(a, b), Math.max(a, b) + 1);
    Polarity side = SIDES.get(random.nextInt(2));
    switch (random.nextInt(6)) {
      case 0, 1 -> {
        Collections.reverse(stretch);
        stretch.replaceAll(column -> column.turned(Polarity.N).turned(Polarity.P));
      }
      case 2 -> Collections.rotate(stretch, random.nextInt(stretch.size()));
      case 3 ->
          next.subList(a, Math.min(next.size(), a + 1 + b % 3)).replaceAll(c -> c.turned(side));
      case 4 -> {
        Collections.swap(next, a, b);
        next.set(a, random.nextBoolean() ? next.get(a).turned(side) : next.get(a));
      }
      default -> {
        next.set(a, columns.get(a).with(side, columns.get(b).of(side)));
        next.set(b, next.get(b).with(side, columns.get(a).of(side)));
      }
    }
    return next;
  }

  private static List<Column> filled(List<Column> columns) {
    List<Column> filled = new ArrayList<>(columns);
    filled.removeIf(column -> column.n == null && column.p == null);
    return filled;
  }

  private double cost(List<Column> all) {
    List<Column> columns = filled(all);
    int[] xs = gatesNm(columns);
    int width = xs[xs.length - 1] + frame.marginNm;
    double cost = (width + (width + frame.siteNm - 1) / frame.siteNm * frame.siteNm) / 2.0;
    Arrays.fill(first, Integer.MAX_VALUE);
    Arrays.fill(last, 0);
    for (int i = 0; i < xs.length; i++) {
      Column column = columns.get(i);
      if (column.isSplit()) {
        cost += frame.siteNm * (hasTwoPadRows(column) ? 0.5 : 10);
      }
      reach(column.n, xs[i]);
      reach(column.p, xs[i]);
    }
    for (int net = Finger.POWER + 1; net < first.length; net++) {
      cost += WIRE_COST * Math.max(0, last[net] - first[net]);
    }
    return cost;
  }

  private void reach(@Nullable Finger finger, int x) {
    if (finger != null) {
      reach(finger.gate(), x);
      reach(finger.left(), x - frame.contactNm);
      reach(finger.right(), x + frame.contactNm);
    }
  }

  private void reach(int net, int x) {
    first[net] = Math.min(first[net], x);
    last[net] = Math.max(last[net], x);
  }

  private boolean hasTwoPadRows(Column column) {
    return requireNonNull(column.n).widthNm() + requireNonNull(column.p).widthNm() <= widestSplitNm;
  }

  /** The middle of each column, as far to the left as it can be. */
  int[] gatesNm(List<Column> columns) {
    int[] gaps = new int[columns.size()];
    for (int i = 1; i < gaps.length; i++) {
      gaps[i] = frame.pitchNm;
      for (int side = 0; side < 2; side++) {
        gaps[i] = Math.max(gaps[i], gapBefore(i, SIDES.get(side), columns, gaps));
      }
    }
    // Contacts on two gates need more room than the gates do, unless one of them can step aside.
    for (int i = 2; i < gaps.length - 1; i++) {
      if (crowds(i - 1, columns, gaps)
          && crowds(i, columns, gaps)
          && crowds(i + 1, columns, gaps)) {
        gaps[i] = Math.max(gaps[i], frame.padPitchNm);
      }
    }
    gaps[0] = frame.marginNm;
    for (int i = 1; i < gaps.length; i++) {
      gaps[i] += gaps[i - 1];
    }
    return gaps;
  }

  private boolean crowds(int i, List<Column> columns, int[] gaps) {
    return gaps[i] < frame.breakPitchNm && columns.get(i).gate() != columns.get(i - 1).gate();
  }

  private int gapBefore(int i, Polarity side, List<Column> columns, int[] gaps) {
    Finger finger = columns.get(i).of(side);
    int passed = 0;
    for (int j = i - 1; finger != null && j >= 0; passed += gaps[j--]) {
      Finger before = columns.get(j).of(side);
      if (before != null) {
        return (before.right() != finger.left()
                ? frame.breakPitchNm
                : before.widthNm() != finger.widthNm() ? frame.stepPitchNm : 0)
            - passed;
      }
    }
    return 0;
  }
}
