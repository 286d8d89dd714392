package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.source.Port;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Delays as ngspice sees them, owing nothing to our paths. */
final class SlowestResponse {
  private SlowestResponse() {}

  private static int inputs(Design design) {
    return (int)
        design.circuit().ports().stream()
            .filter(port -> port.direction() == Port.Direction.INPUT)
            .count();
  }

  /** The slowest response to any change of one input from any state. */
  static double of(Design design, Path folder, String tag) {
    int inputs = inputs(design);
    // Hierholzer's walk takes every edge of the cube of inputs once in each direction.
    List<Integer> states = new ArrayList<>();
    int[] taken = new int[1 << inputs];
    for (Deque<Integer> stack = new ArrayDeque<>(List.of(0)); !stack.isEmpty(); ) {
      int state = stack.peek();
      if (taken[state] < inputs) {
        stack.push(state ^ 1 << taken[state]++);
      } else {
        states.add(stack.pop());
      }
    }
    return along(states, design, folder, tag);
  }

  /** The slowest response along some states, which have a bit for each input and start at 0. */
  static double along(List<Integer> states, Design design, Path folder, String tag) {
    Circuit circuit = design.circuit();
    List<String> nodes = DeckWriter.nodes(circuit);
    int inputs = inputs(design);
    double supply = design.technology().requireElectrical().supplyV();
    double period = 4 * design.timing().delayNs() + 1;
    StringBuilder deck =
        new StringBuilder(
            DeckWriter.circuit(
                circuit,
                design.settings().conditions(),
                design.parasitics(),
                design.technology(),
                Samples.PROVENANCE));
    for (int input = 0; input < inputs; input++) {
      deck.append("V" + input + "in " + nodes.get(input) + ".source 0 pwl(0 0");
      for (int step = 1; step < states.size(); step++) {
        deck.append(
            "\n+ "
                + (step * period - 0.01)
                + "n "
                + supply * (states.get(step - 1) >> input & 1)
                + " "
                + (step * period + 0.01)
                + "n "
                + supply * (states.get(step) >> input & 1));
      }
      deck.append(")\n");
    }
    Path data = folder.resolve(design.name() + tag + ".data");
    deck.append(
        ".control\nset num_threads=1\nset wr_singlescale\ntran "
            + period / 150
            + "n "
            + states.size() * period
            + "n\nwrdata "
            + data.getFileName()
            + " "
            + String.join(" ", nodes.subList(inputs, circuit.ports().size() - 2))
            + "\n.endc\n.end\n");
    Judges.run(
        folder,
        "ngspice",
        "-b",
        Judges.write(folder.resolve(design.name() + tag + ".sp"), deck.toString()));
    return latestCrossing(data, period, supply / 2);
  }

  private static double latestCrossing(Path data, double period, double half) {
    List<double[]> rows =
        UserFiles.text(data)
            .text()
            .lines()
            .map(
                line ->
                    Arrays.stream(line.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();
    double slowest = 0;
    for (int row = 1; row < rows.size(); row++) {
      double[] before = rows.get(row - 1);
      double[] after = rows.get(row);
      for (int output = 1; output < after.length; output++) {
        if (before[output] < half != after[output] < half) {
          slowest =
              Math.max(
                  slowest,
                  1e9
                      * (before[0]
                          + (after[0] - before[0])
                              * (half - before[output])
                              / (after[output] - before[output]))
                      % period);
        }
      }
    }
    return slowest;
  }
}
