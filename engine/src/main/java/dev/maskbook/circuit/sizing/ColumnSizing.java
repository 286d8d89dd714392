package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.Sensitivity;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.ChannelWidths;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sizes for the area of standard cells, which is not the sum of the widths: a finger takes a column
 * however narrow it is, and steps between widths take about one more. Each stage gets a number of
 * fingers that fit the lowest row, and each transistor a width of its own where that is worth the
 * steps.
 *
 * <p>It is the {@link Relaxation}'s method over these choices. A path's weight grows exponentially
 * with the delays that it has had so far, and a column has a price in delay.
 */
public final class ColumnSizing {
  private static final int ROUNDS = 400;

  /** What a round adds to the logarithm of the weight of a path that takes the whole deadline. */
  private static final double RATE = 0.1;

  /** The present delays count as those of so many rounds. */
  private static final double PRESENT = 200;

  /** Neighbours load each other, so only this share of the stages choose in one round. */
  private static final double CHOOSING = 0.2;

  /** A change moves the weights against itself, so its second-order term counts so many times. */
  private static final double DAMPING = 2;

  /** The price follows the deadline over the delay, to this power. */
  private static final double PRICE_POWER = 0.3;

  /** The first rounds are late whatever the price, so it follows them less. */
  private static final double SETTLING_ROUNDS = 100;

  private static final int MOST_FINGERS = 40;

  /** Finger widths are at least this factor apart, so that few kinds of cell must be drawn. */
  private static final double WIDTH_STEP = 1.15;

  /** The free transistors of a stage, by position. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stage(int[] n, int[] p) {
    int[] of(Polarity side) {
      return side == Polarity.N ? n : p;
    }
  }

  /** The width of each transistor's fingers, n before p, and how many they all have. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Choice(int fingers, int[] fingersNm, int columns) {}

  private final TimingGraph graph;
  private final double targetPs;
  private final List<Stage> stages = new ArrayList<>();
  private final int[] nFingersNm;
  private final int[] pFingersNm;
  private final Analysis analysis;
  private final Sensitivity sensitivity;
  private final double[] history;

  private ColumnSizing(TimingGraph graph, Set<Integer> fixed, double targetPs) {
    this.graph = graph;
    this.targetPs = targetPs;
    nFingersNm = fingersNm(graph.technology().widths(Polarity.N));
    pFingersNm = fingersNm(graph.technology().widths(Polarity.P));
    StaticStages.Result found = StaticStages.of(graph.circuit());
    Stream.concat(
            found.stages().stream().map(stage -> stage.devices().toList()),
            found.switches().stream())
        .map(devices -> devices.stream().filter(device -> !fixed.contains(device)).toList())
        .filter(free -> !free.isEmpty())
        .forEach(free -> stages.add(new Stage(only(Polarity.N, free), only(Polarity.P, free))));
    analysis = new Analysis(graph, graph.widths());
    sensitivity = new Sensitivity(analysis);
    history = new double[graph.arcs()];
  }

  /**
   * The circuit, folded, with the fewest columns that were found to meet a delay; empty if none
   * were. The transistors in {@code fixed}, by position, stay as they are.
   */
  public static Optional<Circuit> of(
      TimingGraph graph, double delayNs, Set<Integer> fixed, long seed, Monitor monitor) {
    ColumnSizing sizing = new ColumnSizing(graph, fixed, 1000 * delayNs);
    return sizing.search(new SplittableRandom(seed), monitor).map(sizing::circuit);
  }

  /** From the narrowest to the widest that fits the row. */
  private static int[] fingersNm(ChannelWidths legal) {
    IntStream wider =
        IntStream.iterate(
            legal.atMostNm(legal.rowNm()),
            nm -> nm > legal.leastNm() * WIDTH_STEP,
            nm -> legal.atMostNm((int) (nm / WIDTH_STEP)));
    return IntStream.concat(IntStream.of(legal.leastNm()), wider).sorted().toArray();
  }

  private int[] only(Polarity side, List<Integer> devices) {
    return devices.stream()
        .filter(device -> graph.circuit().transistors().get(device).polarity() == side)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private Optional<List<Choice>> search(SplittableRandom random, Monitor monitor) {
    List<Choice> choices = new ArrayList<>();
    weighPaths();
    stages.forEach(stage -> choices.add(choice(stage, 1, false)));
    IntStream.range(0, stages.size()).forEach(at -> apply(stages.get(at), choices.get(at)));
    analysis.update();
    double price = targetPs / Math.max(1, columns(choices)) / 2;
    Optional<List<Choice>> best = Optional.empty();
    for (int round = 0; round < ROUNDS; round++) {
      monitor.progress("Sizing cells", round / (double) ROUNDS);
      weighPaths();
      for (int at = 0; at < stages.size(); at++) {
        if (random.nextDouble() < CHOOSING) {
          choices.set(at, cheapest(stages.get(at), choices.get(at), price));
          apply(stages.get(at), choices.get(at));
        }
      }
      analysis.analyse(analysis.widths());
      if (analysis.delayPs() <= targetPs
          && (best.isEmpty() || columns(choices) < columns(best.get()))) {
        best = Optional.of(List.copyOf(choices));
      }
      price *=
          StrictMath.pow(
              targetPs / analysis.delayPs(), PRICE_POWER * Math.min(1, round / SETTLING_ROUNDS));
    }
    return best;
  }

  private static int columns(List<Choice> choices) {
    return choices.stream().mapToInt(Choice::columns).sum();
  }

  /** Makes the sensitivities those of a random path, which is likely to be one that was slow. */
  private void weighPaths() {
    double[] chances = new double[graph.arcs()];
    double[] logWeights = new double[graph.vertices()];
    for (int vertex = 1; vertex < graph.vertices(); vertex++) {
      int first = graph.firstArc(vertex);
      int end = graph.firstArc(vertex + 1);
      double most = Double.NEGATIVE_INFINITY;
      for (int arc = first; arc < end; arc++) {
        double now = RATE * analysis.delay(arc) / targetPs;
        history[arc] += now;
        chances[arc] = logWeights[graph.from(arc)] + history[arc] + PRESENT * now;
        most = Math.max(most, chances[arc]);
      }
      double sum = 0;
      for (int arc = first; arc < end; arc++) {
        chances[arc] = StrictMath.exp(chances[arc] - most);
        sum += chances[arc];
      }
      for (int arc = first; arc < end; arc++) {
        chances[arc] /= sum;
      }
      logWeights[vertex] = first == end ? 0 : most + StrictMath.log(sum);
    }
    sensitivity.weighByChance(chances);
    sensitivity.compute();
  }

  private Choice cheapest(Stage stage, Choice present, double price) {
    return IntStream.rangeClosed(
            Math.max(1, present.fingers - 1), Math.min(MOST_FINGERS, present.fingers + 1))
        .boxed()
        .flatMap(fingers -> Stream.of(choice(stage, fingers, false), choice(stage, fingers, true)))
        .min(Comparator.comparingDouble(choice -> price * choice.columns + slowing(stage, choice)))
        .orElseThrow();
  }

  /** The best widths for some number of fingers: one for each side, or for each transistor. */
  private Choice choice(Stage stage, int fingers, boolean stepped) {
    IntStream.Builder widths = IntStream.builder();
    for (Polarity side : Polarity.values()) {
      int[] devices = stage.of(side);
      int common = stepped ? 0 : bestNm(side, fingers, devices);
      for (int device : devices) {
        widths.add(stepped ? bestNm(side, fingers, device) : common);
      }
    }
    int columns = fingers * Math.max(stage.n.length, stage.p.length) + (stepped ? 1 : 0);
    return new Choice(fingers, widths.build().toArray(), columns);
  }

  private int bestNm(Polarity side, int fingers, int... devices) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int nm : side == Polarity.N ? nFingersNm : pFingersNm) {
      double sum = 0;
      for (int device : devices) {
        sum += slowing(device, fingers * nm);
      }
      if (sum < least) {
        least = sum;
        best = nm;
      }
    }
    return best;
  }

  private double slowing(Stage stage, Choice choice) {
    double sum = 0;
    for (int i = 0; i < choice.fingersNm.length; i++) {
      sum += slowing(device(stage, i), choice.fingers * choice.fingersNm[i]);
    }
    return sum;
  }

  /** What another width adds to the mean path, to the second order in the width's logarithm. */
  private double slowing(int device, int nm) {
    double width = analysis.width(device);
    double load = sensitivity.load(device) * width;
    double drive = sensitivity.drive(device) / width;
    double step = StrictMath.log(graph.technology().toLambda(nm) / width);
    return (load - drive) * step + DAMPING * (load + drive) * step * step / 2;
  }

  private static int device(Stage stage, int i) {
    return i < stage.n.length ? stage.n[i] : stage.p[i - stage.n.length];
  }

  private void apply(Stage stage, Choice choice) {
    for (int i = 0; i < choice.fingersNm.length; i++) {
      analysis.resize(
          device(stage, i), graph.technology().toLambda(choice.fingers * choice.fingersNm[i]));
    }
  }

  private Circuit circuit(List<Choice> choices) {
    List<Transistor> devices = new ArrayList<>(graph.circuit().transistors());
    for (int at = 0; at < stages.size(); at++) {
      Choice choice = choices.get(at);
      for (int i = 0; i < choice.fingersNm.length; i++) {
        int device = device(stages.get(at), i);
        devices.set(
            device,
            devices.get(device).folded(choice.fingers * choice.fingersNm[i], choice.fingers));
      }
    }
    return graph.circuit().with(devices);
  }
}
