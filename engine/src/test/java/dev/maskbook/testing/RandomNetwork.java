package dev.maskbook.testing;

import dev.maskbook.logic.Logic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded network of small truth tables, which evaluates and prints itself without any of the
 * engine's code.
 */
public final class RandomNetwork {
  private record Node(int[] operands, int table) {}

  private final int inputs;
  private final List<Node> nodes = new ArrayList<>();
  private final int[] outputs;

  /** Some outputs are constants, inputs or copies of each other, and some inputs go unused. */
  public RandomNetwork(long seed, int mostInputs, int mostNodes) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    inputs = 1 + random.nextInt(mostInputs);
    int count = 1 + random.nextInt(mostNodes);
    for (int node = 0; node < count; node++) {
      int arity = 1 + random.nextInt(4);
      int[] operands = random.ints(arity, 0, inputs + node).distinct().toArray();
      nodes.add(new Node(operands, random.nextInt(1 << (1 << operands.length))));
    }
    outputs =
        IntStream.range(0, 1 + random.nextInt(2 + count / 3))
            .map(
                i ->
                    random.nextInt(4) == 0
                        ? random.nextInt(inputs + count)
                        : inputs + count - 1 - i % count)
            .toArray();
  }

  public int inputs() {
    return inputs;
  }

  /** The outputs for the inputs in the bits of a number. */
  public List<Boolean> evaluate(long pattern) {
    boolean[] values = new boolean[inputs + nodes.size()];
    for (int signal = 0; signal < values.length; signal++) {
      if (signal < inputs) {
        values[signal] = (pattern >> signal & 1) == 1;
      } else {
        Node node = nodes.get(signal - inputs);
        values[signal] =
            (node.table()
                        >> IntStream.range(0, node.operands().length)
                            .map(i -> values[node.operands()[i]] ? 1 << i : 0)
                            .sum()
                    & 1)
                == 1;
      }
    }
    return Arrays.stream(outputs).mapToObj(signal -> values[signal]).toList();
  }

  /** The same, from one of our networks. */
  public static List<Boolean> evaluate(Logic logic, long pattern) {
    return Arrays.stream(
            logic.simulate(
                IntStream.range(0, logic.inputs().size())
                    .mapToLong(i -> pattern >> i & 1)
                    .toArray()))
        .mapToObj(word -> (word & 1) == 1)
        .toList();
  }

  public String equations() {
    StringBuilder text =
        new StringBuilder(
            "input " + names("s", inputs) + "\noutput " + names("o", outputs.length) + "\n");
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      text.append("s").append(inputs + i).append(" = 0");
      minterms(node)
          .forEach(
              m ->
                  text.append(
                      IntStream.range(0, node.operands().length)
                          .mapToObj(k -> "s" + node.operands()[k] + ((m >> k & 1) == 1 ? "" : "'"))
                          .collect(Collectors.joining("*", " + ", ""))));
      text.append("\n");
    }
    IntStream.range(0, outputs.length)
        .forEach(i -> text.append("o" + i + " = s" + outputs[i] + "\n"));
    return text.toString();
  }

  public String blif() {
    StringBuilder text =
        new StringBuilder(
            ".model random\n.inputs "
                + names("s", inputs)
                + "\n.outputs "
                + names("o", outputs.length)
                + "\n");
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      text.append(
          ".names"
              + Arrays.stream(node.operands())
                  .filter(operand -> node.table() != 0)
                  .mapToObj(operand -> " s" + operand)
                  .collect(Collectors.joining())
              + " s"
              + (inputs + i)
              + "\n");
      minterms(node)
          .forEach(
              m ->
                  text.append(
                      IntStream.range(0, node.operands().length)
                              .mapToObj(k -> String.valueOf(m >> k & 1))
                              .collect(Collectors.joining())
                          + " 1\n"));
    }
    IntStream.range(0, outputs.length)
        .forEach(i -> text.append(".names s" + outputs[i] + " o" + i + "\n1 1\n"));
    return text + ".end\n";
  }

  private static IntStream minterms(Node node) {
    return IntStream.range(0, 1 << node.operands().length)
        .filter(m -> (node.table() >> m & 1) == 1);
  }

  private static String names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).collect(Collectors.joining(" "));
  }
}
