package dev.maskbook.mux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.flow.Multiplexers;
import dev.maskbook.mux.network.Component;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.network.Wire;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tables and catalogs for the tests, and a check of a design that relies on none of its own
 * figures.
 */
public final class Cases {
  public static final String PARTS =
      """
      part,inputs,per_package,cost,power,delay
      m2-slow,2,4,8,12,14
      m2-fast,2,4,20,62,5
      m4-slow,4,2,18,15,22
      m4-fast,4,2,45,112,7
      m8-slow,8,1,40,30,28
      m8-fast,8,1,95,225,10
      """;

  public static final String TABLE = csv("AQK BRL CSM DTN EAO FBP GC- HD- I-- J--");

  static final Catalog CATALOG = Multiplexers.catalog("parts", PARTS);

  private Cases() {}

  /** A table from a word for each row, with a letter for each cell. */
  static String csv(String rows) {
    return IntStream.rangeClosed(1, rows.split(" ", -1)[0].length())
            .mapToObj(output -> "y" + output)
            .collect(Collectors.joining(",", "", "\n"))
        + rows.replaceAll("(?<=\\S)(?=\\S)", ",").replace(' ', '\n')
        + "\n";
  }

  static Problem table(String rows) {
    return Multiplexers.table("table", csv(rows));
  }

  /**
   * Up to three outputs and five rows, with repeats, don't-cares, arrivals, and sometimes targets.
   */
  static Problem small(Random random, int mostRows) {
    int rows = 2 + Math.max(random.nextInt(mostRows - 1), random.nextInt(3));
    int outputs =
        rows > 4 ? 1 + random.nextInt(2) : 1 + Math.max(random.nextInt(3), random.nextInt(2));
    int pool = 3 + random.nextInt(6);
    List<String> words = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      int place = row;
      words.add(
          IntStream.range(0, outputs)
              .mapToObj(
                  output ->
                      output > 0
                              && (random.nextInt(4) == 0
                                  || (rows + output > 5 && place > 5 - rows + 1))
                          ? "-"
                          : Character.toString(
                              'A'
                                  + (output == 0 && random.nextInt(5) > 0
                                      ? place
                                      : random.nextInt(pool))))
              .collect(Collectors.joining()));
    }
    Problem problem = table(String.join(" ", words));
    for (Name input : problem.inputs()) {
      problem = problem.withArrival(input.text(), random.nextInt(3) == 0 ? random.nextInt(8) : 0);
    }
    for (Name output : problem.outputs()) {
      problem = problem.withDeadline(output.text(), 9 + random.nextInt(22));
    }
    for (Measure measure : random.nextInt(3) == 0 ? Measure.values() : new Measure[0]) {
      problem =
          problem.withTarget(
              measure,
              new Target(
                  1 + random.nextInt(measure == Measure.PACKAGES ? 3 : 60),
                  1 + random.nextInt(100),
                  random.nextInt(101)));
    }
    return problem;
  }

  /** The same problem, with its rows and outputs in another order. */
  static Problem shuffled(Problem problem, Random random) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, problem.rows()).boxed().toList());
    List<Integer> outputs =
        new ArrayList<>(IntStream.range(0, problem.outputs().size()).boxed().toList());
    Collections.shuffle(rows, random);
    Collections.shuffle(outputs, random);
    Problem other =
        Problem.of(
            "shuffled",
            outputs.stream().map(problem.outputs()::get).toList(),
            rows.stream()
                .map(
                    row ->
                        outputs.stream()
                            .map(output -> Name.of(problem.cellText(row, output)))
                            .toList())
                .toList());
    for (int input = 0; input < problem.inputs().size(); input++) {
      other = other.withArrival(problem.inputs().get(input).text(), problem.arrivalNs(input));
    }
    return other.withDeadlines(output -> problem.deadlineNs(outputs.get(output)));
  }

  /** Two or three parts, so some sizes are missing, and some sizes are odd. */
  static Catalog catalog(Random random) {
    List<Integer> sizes = List.of(2, 2, 2, 3, 4, 4, 4, 8);
    return new Catalog(
        "random",
        IntStream.range(0, 2 + random.nextInt(2))
            .mapToObj(
                number -> {
                  int inputs = sizes.get(random.nextInt(sizes.size()));
                  return new MuxPart(
                      "p" + number,
                      inputs,
                      1 + random.nextInt(3),
                      inputs + random.nextInt(4 * inputs),
                      1 + random.nextInt(20),
                      2 + random.nextInt(10),
                      "");
                })
            .toList());
  }

  /** Follows every cell through the components, and adds up the delays and the packages. */
  static void assertValid(Problem problem, MuxNetwork network) {
    assertThat(network.codes())
        .doesNotHaveDuplicates()
        .hasSize(problem.rows())
        .allMatch(code -> code >= 0 && code < 1 << problem.bits());
    for (int output = 0; output < problem.outputs().size(); output++) {
      assertThat(ready(problem, network, network.drivers().get(output)))
          .isLessThanOrEqualTo(Math.min(problem.deadlineNs(output), network.delayNs()) + 1e-9);
      for (int row = 0; row < problem.rows(); row++) {
        int wire = network.drivers().get(output);
        while (problem.cell(row, output) >= 0 && wire >= 0) {
          List<Integer> selects = network.components().get(wire).selects();
          int code = network.codes().get(row);
          wire =
              network
                  .components()
                  .get(wire)
                  .pins()
                  .get(
                      IntStream.range(0, selects.size())
                          .map(pin -> (code >> selects.get(pin) & 1) << pin)
                          .sum());
        }
        assertThat(problem.cell(row, output)).isIn(Problem.DONT_CARE, Wire.input(wire));
      }
    }
    double cost = 0;
    for (List<Component> alike :
        network.components().stream()
            .collect(Collectors.groupingBy(c -> c.part().name() + c.selects()))
            .values()) {
      MuxPart part = alike.get(0).part();
      assertThat(alike).allMatch(component -> component.pins().size() <= part.inputs());
      cost +=
          Math.ceil((double) alike.size() / part.perPackage()) * part.perPackage() * part.cost();
    }
    assertThat(network.totals().cost()).isCloseTo(cost, within(1e-6));
  }

  private static double ready(Problem problem, MuxNetwork network, int wire) {
    if (wire < 0) {
      return wire == Wire.OPEN ? 0 : problem.arrivalNs(Wire.input(wire));
    }
    Component component = network.components().get(wire);
    return component.part().delayNs()
        + component.pins().stream()
            .mapToDouble(pin -> ready(problem, network, pin))
            .max()
            .orElseThrow();
  }
}
