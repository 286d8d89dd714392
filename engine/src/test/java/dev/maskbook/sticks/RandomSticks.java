package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws cells as nobody would: transistors of any size and direction, and wires on every layer that
 * wander among them. An element is kept if the drawing stays legal, and the nets are left to be
 * inferred.
 */
final class RandomSticks {
  private final Random random;
  private final Technology technology;
  private final int width;
  private final int height;
  private final List<Sticks.Element> elements = new ArrayList<>();

  /** Places from which wires may go on. */
  private final List<Sticks.Pin> ends = new ArrayList<>();

  private RandomSticks(Random random, Technology technology, int width, int height) {
    this.random = random;
    this.technology = technology;
    this.width = width;
    this.height = height;
  }

  static Random seeded(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** A cell with so many pins on its left and right edges. */
  static Sticks cell(
      String name, Random random, int leftPins, int rightPins, Technology technology) {
    RandomSticks drawing =
        new RandomSticks(random, technology, 6 + random.nextInt(8), 7 + random.nextInt(7));
    if (random.nextInt(4) > 0) {
      drawing.rail(0, Port.GND);
      drawing.rail(drawing.height, Port.VDD);
    }
    drawing.pins("l", 0, 1, leftPins);
    drawing.pins("r", drawing.width, drawing.width - 1, rightPins);
    for (int wanted = 1 + random.nextInt(8); wanted > 0; ) {
      wanted -=
          drawing.transistor()
                  || (random.nextInt(20) == 0
                      && drawing.elements.stream().anyMatch(Sticks.Fet.class::isInstance))
              ? 1
              : 0;
    }
    IntStream.range(0, 30 + random.nextInt(90)).forEach(step -> drawing.wander());
    return SticksCheck.of(new Sticks(name, drawing.elements), Set.of(), Monitor.NONE).sticks();
  }

  /** Two to four cells, some mirrored, in a row or a column, by any method. */
  static Sticks joined(String name, Random random, Technology technology) {
    boolean vertical = random.nextBoolean();
    List<Sticks> cells = new ArrayList<>();
    int pins = 1 + random.nextInt(4);
    for (int count = 2 + random.nextInt(3); count > 0; count--) {
      int next = 1 + random.nextInt(4);
      Sticks cell =
          Elements.turned(
              cell("part", random, pins, next, technology),
              Transform.flip(false, random.nextInt(3) == 0));
      cells.add(vertical ? Elements.turned(cell, new Transform(false, 1, 0, 0)) : cell);
      pins = next;
    }
    return Joiner.of(
            name,
            cells,
            new Joiner.Options(vertical, Joiner.Method.values()[random.nextInt(3)], false),
            technology,
            Monitor.NONE)
        .sticks();
  }

  private void rail(int row, String supply) {
    add(
        new Sticks.Wire(
            Conductor.CELL_METAL, new Point(0, row), new Point(width, row), lambdas(0, 8), supply));
    IntStream.range(0, 2)
        .forEach(
            i ->
                ends.add(
                    new Sticks.Pin(
                        Conductor.CELL_METAL, new Point(1 + random.nextInt(width - 1), row), "")));
  }

  private void pins(String prefix, int edge, int inner, int count) {
    for (int row : random.ints(1, height).distinct().limit(count).toArray()) {
      Conductor conductor =
          List.of(Conductor.POLY, Conductor.CELL_METAL, Conductor.CROSS_METAL)
              .get(random.nextInt(3));
      add(
          new Sticks.Wire(
              conductor, new Point(edge, row), new Point(inner, row), lambdas(0, 5), ""),
          new Sticks.Pin(conductor, new Point(edge, row), prefix + row));
      ends.add(new Sticks.Pin(conductor, new Point(inner, row), ""));
    }
  }

  private boolean transistor() {
    Point source = new Point(1 + random.nextInt(width - 1), 1 + random.nextInt(height - 1));
    Polarity polarity =
        (source.y() > height / 2) == (random.nextInt(5) > 0) ? Polarity.P : Polarity.N;
    int dx = random.nextInt(3) > 0 ? 1 : 0;
    if (random.nextInt(3) == 0 && elements.get(elements.size() - 1) instanceof Sticks.Fet last) {
      source = last.drain().at();
      polarity = last.polarity();
    }
    List<Sticks.Terminal> terminals = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      terminals.add(
          new Sticks.Terminal(new Point(source.x() + i * dx, source.y() + i * (1 - dx)), ""));
    }
    if (!isInside(terminals.get(2).at())
        || !add(
            new Sticks.Fet(
                polarity,
                terminals.get(0),
                terminals.get(1),
                terminals.get(2),
                lambdas(3, 14),
                Sticks.Growth.values()[random.nextInt(3)],
                random.nextInt(4) == 0 ? lambdas(2, 6) : 0,
                ""))) {
      return false;
    }
    for (int i = 0; i < 3; i++) {
      ends.add(
          new Sticks.Pin(
              i == 1 ? Conductor.POLY : Conductor.diffusion(polarity), terminals.get(i).at(), ""));
    }
    return true;
  }

  private void wander() {
    Sticks.Pin from = ends.get(random.nextInt(ends.size()));
    Conductor on = from.conductor();
    if (random.nextInt(5) < 2) {
      Conductor highest =
          Conductor.metal(Math.min(Conductor.METALS, technology.metals().size()) - 1);
      boolean down =
          on.equals(highest) || (on.compareTo(Conductor.CELL_METAL) >= 0 && random.nextInt(3) == 0);
      Conductor other = down ? on.below() : on.above();
      Point offset =
          random.nextInt(4) == 0
              ? new Point(random.nextInt(3) - 1, random.nextInt(3) - 1)
              : new Point(0, 0);
      if (add(
          new Sticks.Contact(down ? other : on, from.at(), "", offset),
          new Sticks.Wire(other, from.at(), from.at(), 0, ""))) {
        ends.add(new Sticks.Pin(other, from.at(), ""));
      }
      return;
    }
    int length = (1 + random.nextInt(4)) * (random.nextBoolean() ? 1 : -1);
    Point to =
        random.nextBoolean()
            ? new Point(from.at().x() + length, from.at().y())
            : new Point(from.at().x(), from.at().y() + length);
    if (isInside(to)
        && add(
            new Sticks.Wire(on, from.at(), to, random.nextInt(3) == 0 ? lambdas(0, 7) : 0, ""))) {
      ends.add(new Sticks.Pin(on, to, ""));
    }
  }

  private boolean isInside(Point point) {
    return point.x() > 0 && point.x() < width && point.y() > 0 && point.y() < height;
  }

  private int lambdas(int least, int most) {
    return technology.lambdaNm() * (least + random.nextInt(most - least + 1));
  }

  private boolean add(Sticks.Element... more) {
    boolean legal =
        SticksCheck.of(
                Elements.with(new Sticks("trial", elements), List.of(more)), Set.of(), Monitor.NONE)
            .faults()
            .isEmpty();
    return legal && elements.addAll(List.of(more));
  }
}
