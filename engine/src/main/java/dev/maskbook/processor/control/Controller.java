package dev.maskbook.processor.control;

import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The controller as one minimised two-level cover. Its inputs are the state, the status of the data
 * path and the reset; its outputs are the next state and the control lines. The reset turns off
 * every product that loads or holds a register, so no flip-flop needs a reset of its own.
 *
 * @param codes the code of each state; that of the first is 0
 */
public record Controller(
    List<Integer> codes, List<String> inputs, List<String> outputs, Cover cover) {
  private static final int MOST_TRIALS = 60;

  /** Trials stop after this many cubes have been looked at. */
  private static final long ENOUGH_STEPS = 3_000_000;

  /** A row of the state table. */
  record Row(int from, String status, int to) {}

  public Controller {
    codes = List.copyOf(codes);
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
  }

  public int stateBits() {
    return bits(codes.size());
  }

  private static int bits(int states) {
    return Math.max(1, Word.length(states - 1));
  }

  public static Controller of(
      int states, List<String> status, List<Row> rows, ControlLines lines, Monitor monitor) {
    int bits = bits(states);
    List<Integer> codes = new ArrayList<>(IntStream.range(0, 1 << bits).boxed().toList());
    Function<Minimiser.Options, Minimiser.Result> minimise =
        options ->
            Minimiser.of(function(codes, states, status.size(), rows, lines), options, monitor);
    Random random = new Random(1);
    Minimiser.Result best = minimise.apply(Minimiser.Options.QUICK);
    long steps = best.steps();
    for (int trial = 0; trial < MOST_TRIALS && states > 2 && steps < ENOUGH_STEPS; trial++) {
      int first = 1 + random.nextInt(states - 1);
      int second = 1 + random.nextInt(codes.size() - 1);
      Collections.swap(codes, first, second);
      Minimiser.Result tried = minimise.apply(Minimiser.Options.QUICK);
      steps += tried.steps();
      if (size(tried.cover()) <= size(best.cover())) {
        best = tried;
      } else {
        Collections.swap(codes, first, second);
      }
    }
    return new Controller(
        codes.subList(0, states),
        Stream.of(bus("state", bits), status, List.of("reset")).flatMap(List::stream).toList(),
        Stream.concat(bus("next", bits).stream(), lines.names.stream()).toList(),
        best.cover());
  }

  private static int size(Cover cover) {
    return cover.terms() * cover.inputs() + cover.literals() + cover.connections();
  }

  private static List<String> bus(String name, int bits) {
    return IntStream.range(0, bits).mapToObj(bit -> ProcessorPorts.bit(name, bit)).toList();
  }

  private static Specification function(
      List<Integer> codes, int states, int status, List<Row> rows, ControlLines lines) {
    int bits = bits(states);
    IntFunction<String> code =
        state ->
            IntStream.range(0, bits)
                .mapToObj(bit -> Word.bit(codes.get(state), bit) ? "1" : "0")
                .collect(Collectors.joining());
    IntFunction<String> levels =
        state ->
            lines.levels.stream()
                .map(l -> l.substring(state, state + 1))
                .collect(Collectors.joining());
    List<Cube> on = new ArrayList<>();
    List<Cube> off = new ArrayList<>();
    BiConsumer<String, String> table =
        (given, wanted) -> {
          if (wanted.contains("1")) {
            on.add(Cube.where(given, wanted, '1'));
          }
          if (wanted.contains("0")) {
            off.add(Cube.where(given, wanted, '0'));
          }
        };
    String anyLevels = "-".repeat(lines.levels.size());
    for (Row row : rows) {
      table.accept(code.apply(row.from()) + row.status() + "0", code.apply(row.to()) + anyLevels);
    }
    for (int state = 0; state < states; state++) {
      String inputs = code.apply(state) + "-".repeat(status) + "0";
      table.accept(inputs, "-".repeat(bits) + levels.apply(state));
    }
    table.accept("-".repeat(bits + status) + "1", code.apply(0) + levels.apply(states));
    int inputs = bits + status + 1;
    int outputs = bits + lines.levels.size();
    return Specification.between(new Cover(inputs, outputs, on), new Cover(inputs, outputs, off));
  }

  public Logic logic(Monitor monitor) {
    LogicBuilder builder = new LogicBuilder("controller");
    int[] wires = inputs.stream().mapToInt(name -> builder.input(Name.of(name))).toArray();
    int[] results = cover.addTo(builder, wires, monitor);
    for (int i = 0; i < results.length; i++) {
      builder.output(Name.of(outputs.get(i)), results[i]);
    }
    return builder.build();
  }
}
