package dev.maskbook.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RegionTest {
  @Property(seed = "1", tries = 500)
  void aPolygonThatCrossesItselfHoldsWhatItWindsRound(@ForAll long seed) {
    Random random = new Random(seed);
    int[] xs = random.ints(2 + random.nextInt(9), 0, 9).toArray();
    int[] ys = random.ints(xs.length, 0, 9).toArray();
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < xs.length; i++) {
      points.add(new Point(xs[i], ys[i]));
      points.add(new Point(xs[i], ys[(i + 1) % xs.length]));
    }
    RegionBuilder builder = new RegionBuilder();
    Outlines.polygon(points, builder::add);
    Region inside = builder.build();
    for (int pixel = 0; pixel < 81; pixel++) {
      int x = pixel % 9;
      int y = pixel / 9;
      int winding =
          IntStream.range(0, xs.length)
              .filter(i -> xs[i] <= x)
              .map(i -> (ys[i] <= y ? 1 : 0) - (ys[(i + 1) % xs.length] <= y ? 1 : 0))
              .sum();
      assertThat(inside.overlaps(new Box(x, y, x + 1, y + 1))).isEqualTo(winding != 0);
    }
  }

  private static final int SIDE = 14;

  private static List<Box> boxes(Random random) {
    return Stream.generate(
            () ->
                Box.spanning(
                    new Point(random.nextInt(SIDE) - 4, random.nextInt(SIDE) - 4),
                    new Point(random.nextInt(SIDE) - 4, random.nextInt(SIDE) - 4)))
        .limit(random.nextInt(7))
        .toList();
  }

  private static Set<Point> pixels(List<Box> boxes) {
    Set<Point> pixels = new HashSet<>();
    boxes.forEach(
        box ->
            IntStream.range(box.left(), box.right())
                .forEach(
                    x ->
                        IntStream.range(box.bottom(), box.top())
                            .forEach(y -> pixels.add(new Point(x, y)))));
    return pixels;
  }

  private static Stream<Point> neighbours(Point p) {
    return Stream.of(
        new Point(p.x() + 1, p.y()),
        new Point(p.x() - 1, p.y()),
        new Point(p.x(), p.y() + 1),
        new Point(p.x(), p.y() - 1));
  }

  @Property(seed = "1", tries = 500)
  void booleansAgreeWithPixels(@ForAll long seed) {
    Random random = new Random(seed);
    List<Box> first = boxes(random);
    List<Box> second = boxes(random);
    Set<Point> a = pixels(first);
    Set<Point> b = pixels(second);
    assertThat(pixels(Region.of(first).and(Region.of(second)).boxes()))
        .isEqualTo(a.stream().filter(b::contains).collect(Collectors.toSet()));
    assertThat(pixels(Region.of(first).minus(Region.of(second)).boxes()))
        .isEqualTo(a.stream().filter(p -> !b.contains(p)).collect(Collectors.toSet()));
    assertThat(Region.of(first).or(Region.of(second)))
        .isEqualTo(Region.of(Stream.concat(first.stream(), second.stream()).toList()));
    assertThat(Region.of(first).boxes().stream().mapToLong(Box::area).sum()).isEqualTo(a.size());
  }

  @Property(seed = "2", tries = 500)
  void outlinesAndPiecesAgreeWithPixels(@ForAll long seed) {
    List<Box> boxes = boxes(new Random(seed));
    Region region = Region.of(boxes);
    Set<Point> pixels = pixels(boxes);
    AtomicInteger perimeter = new AtomicInteger();
    region.forEachEdge(edge -> perimeter.addAndGet(edge.length()));
    assertThat(perimeter.get())
        .isEqualTo(
            pixels.stream()
                .flatMap(RegionTest::neighbours)
                .filter(p -> !pixels.contains(p))
                .count());
    List<List<Point>> loops = new ArrayList<>();
    Outlines.forEachLoop(region, loops::add);
    assertThat(loops).allMatch(Outlines::isManhattanPolygon);
    // A picture fills by winding, so holes must run the other way round.
    assertThat(loops.stream().mapToInt(RegionTest::signedArea).sum()).isEqualTo(pixels.size());
    // Holes are loops too, so the inside is what an odd number of loops enclose.
    Region inside =
        loops.stream()
            .map(
                loop -> {
                  RegionBuilder builder = new RegionBuilder();
                  Outlines.polygon(loop, builder::add);
                  return builder.build();
                })
            .reduce(Region.EMPTY, (x, y) -> x.minus(y).or(y.minus(x)));
    assertThat(inside).isEqualTo(region);
    int pieces = 0;
    for (Set<Point> left = new HashSet<>(pixels); !left.isEmpty(); pieces++) {
      Deque<Point> front = new ArrayDeque<>(List.of(left.iterator().next()));
      while (!front.isEmpty()) {
        Point next = front.pop();
        if (left.remove(next)) {
          neighbours(next).forEach(front::push);
        }
      }
    }
    assertThat(new Pieces(region).count()).isEqualTo(pieces);
  }

  private static int signedArea(List<Point> loop) {
    return IntStream.range(0, loop.size())
        .map(i -> loop.get(i).x() * (loop.get((i + 1) % loop.size()).y() - loop.get(i).y()))
        .sum();
  }

  @Property(seed = "4", tries = 100)
  void aQueryDoesNotDependOnThoseBeforeIt(@ForAll long seed) {
    Random random = new Random(seed);
    List<Box> dots =
        Stream.generate(() -> Box.square(new Point(random.nextInt(90), random.nextInt(12)), 2))
            .limit(60)
            .toList();
    Region region = Region.of(dots);
    Set<Point> all = pixels(dots);
    for (int i = 0; i < 40; i++) {
      Box window = Box.square(new Point(random.nextInt(100) - 5, random.nextInt(22) - 5), 4);
      assertThat(pixels(region.boxesIn(window)))
          .isEqualTo(
              pixels(List.of(window)).stream().filter(all::contains).collect(Collectors.toSet()));
    }
  }

  @Property(seed = "3")
  void transformsCompose(@ForAll long seed) {
    Random random = new Random(seed);
    Supplier<Transform> any =
        () ->
            new Transform(
                random.nextBoolean(), random.nextInt(4), random.nextInt(99), random.nextInt(99));
    Transform first = any.get();
    Transform second = any.get();
    Point point = new Point(random.nextInt(99), random.nextInt(99));
    assertThat(first.then(second).apply(point)).isEqualTo(second.apply(first.apply(point)));
  }
}
