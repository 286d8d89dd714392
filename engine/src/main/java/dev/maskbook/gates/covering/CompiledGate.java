package dev.maskbook.gates.covering;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Pin;
import dev.maskbook.library.SmallCover;
import dev.maskbook.logic.Literal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A gate type in the form that the inner loops read. */
public final class CompiledGate {
  public final GateType type;
  public final double area;
  public final double[] delays;

  /** The covers of where the output is 0 and of where it is 1, as {@link SmallCover} gives them. */
  public final int[][] covers;

  /** Which of the two has fewer cubes. */
  public final int shorter;

  /**
   * Four literals of the pins, if the shorter cover is their product or the sum of two pairs of
   * them; else none.
   */
  private final int[] quad;

  public CompiledGate(GateType type) {
    this(type, null);
  }

  CompiledGate(GateType type, @Nullable WirePrices wires) {
    this.type = type;
    area = type.area() + (wires == null ? 0 : wires.pinArea() * type.inputs().size());
    delays = type.pins().stream().mapToDouble(wires == null ? Pin::delay : wires::delay).toArray();
    covers =
        new int[][] {
          SmallCover.of(~type.function(), delays.length),
          SmallCover.of(type.function(), delays.length)
        };
    shorter = covers[1].length < covers[0].length ? 1 : 0;
    int[] cubes = covers[shorter];
    int[] pins = IntStream.range(0, delays.length).map(Literal::of).toArray();
    int each = 4 / Math.max(1, cubes.length);
    quad =
        cubes.length <= 2
                && Arrays.stream(cubes)
                    .allMatch(cube -> cube != 0 && Integer.bitCount(cube) <= each)
            ? Arrays.stream(cubes)
                .mapToObj(cube -> SmallCover.literals(cube, pins))
                .flatMapToInt(
                    literals -> IntStream.range(0, each).map(i -> literals[i % literals.length]))
                .toArray()
            : new int[0];
  }

  /** Fills a table with the output, or its complement, from the tables of the nodes. */
  public void simulate(int[] fanins, boolean complement, long[][] tables, long[] into) {
    long flip = complement == (shorter == 1) ? -1L : 0L;
    if (quad.length == 0) {
      for (int word = 0; word < into.length; word++) {
        into[word] = word(fanins, tables, word) ^ (complement ? -1L : 0L);
      }
      return;
    }
    int first = Literal.through(fanins, quad[0]);
    int second = Literal.through(fanins, quad[1]);
    int third = Literal.through(fanins, quad[2]);
    int fourth = Literal.through(fanins, quad[3]);
    long[] a = tables[Literal.node(first)];
    long[] b = tables[Literal.node(second)];
    long[] c = tables[Literal.node(third)];
    long[] d = tables[Literal.node(fourth)];
    long flipA = Literal.value(0, first);
    long flipB = Literal.value(0, second);
    long flipC = Literal.value(0, third);
    long flipD = Literal.value(0, fourth);
    if (covers[shorter].length == 1) {
      for (int i = 0; i < into.length; i++) {
        into[i] = ((a[i] ^ flipA) & (b[i] ^ flipB) & (c[i] ^ flipC) & (d[i] ^ flipD)) ^ flip;
      }
    } else {
      for (int i = 0; i < into.length; i++) {
        into[i] = (((a[i] ^ flipA) & (b[i] ^ flipB)) | ((c[i] ^ flipC) & (d[i] ^ flipD))) ^ flip;
      }
    }
  }

  /** One word of the output. */
  public long word(int[] fanins, long[][] tables, int word) {
    long sum = 0;
    for (int cube : covers[shorter]) {
      long product = -1L;
      for (int rest = cube; rest != 0; rest &= rest - 1) {
        int literal = Literal.through(fanins, Integer.numberOfTrailingZeros(rest));
        product &= Literal.value(tables[Literal.node(literal)][word], literal);
      }
      sum |= product;
    }
    return shorter == 1 ? sum : ~sum;
  }
}
