package dev.maskbook.testing;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded Topolog specs. */
public final class RandomTopolog {
  private static final List<String> EDGES =
      List.of("leftEdge", "rightEdge", "topEdge", "bottomEdge");

  private RandomTopolog() {}

  /** Every kind of block and fact, with loops, gates on their own outputs, and tied inputs. */
  public static String spec(long seed, boolean onlyForChannels) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int blocks = 1 + random.nextInt(random.nextBoolean() ? 6 : 40);
    Supplier<String> signal =
        () ->
            switch (random.nextInt(30)) {
              case 0 -> "gnd";
              case 1 -> "vdd";
              case 2, 3, 4, 5, 6, 7, 8, 9 -> "i" + random.nextInt(5);
              default -> "s" + random.nextInt(blocks);
            };
    StringBuilder spec = new StringBuilder("out = compl(and(s0, i0, i1)).\n");
    for (int i = 0; i < blocks; i++) {
      List<String> gates =
          Stream.generate(signal).limit(1 + random.nextInt(6)).collect(Collectors.toList());
      String formula = formula(gates, random);
      String input = random.nextInt(8) == 0 ? "gnd" : "i" + random.nextInt(5);
      int kind = random.nextInt(8);
      spec.append("s" + i + " = ")
          .append(
              switch (kind) {
                case 0 -> "pass(" + input + ", " + signal.get() + ")";
                case 1 -> "transmit(" + input + ", " + signal.get() + ")";
                case 2 -> "domino(" + formula + ", clock)";
                default -> "compl(" + formula + ")";
              })
          .append(".\n");
      if (kind > 2 && random.nextInt(4) == 0) {
        Collections.shuffle(gates, random);
        spec.append("order(s" + i + ", " + gates + ").\n");
      }
      if (random.nextInt(3) == 0) {
        int most = random.nextInt(4) == 0 ? 90 : 12;
        spec.append(
            "size(s"
                + i
                + ", "
                + (4 + random.nextInt(most))
                + ", "
                + (4 + random.nextInt(most))
                + ").\n");
      }
      if (random.nextInt(4) == 0) {
        spec.append(EDGES.get(random.nextInt(4)) + "(s" + i + ").\n");
      }
    }
    for (String fact :
        List.of(
            "mirror.",
            "feed(i0).",
            "feed(spare).",
            "pairedSignals(i1, out).",
            "left(i0). right(i0).")) {
      spec.append(onlyForChannels && random.nextBoolean() ? fact + "\n" : "");
    }
    return spec.toString();
  }

  private static String formula(List<String> gates, Random random) {
    if (gates.size() == 1) {
      return gates.get(0);
    }
    int split = 1 + random.nextInt(gates.size() - 1);
    return (random.nextBoolean() ? "and(" : "or(")
        + formula(gates.subList(0, split), random)
        + ", "
        + formula(gates.subList(split, gates.size()), random)
        + ")";
  }
}
