package dev.maskbook.layout.rows;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.SeriesOrder;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.library.Block;
import dev.maskbook.library.Stage;
import dev.maskbook.library.StagePair;
import dev.maskbook.run.Monitor;
import dev.maskbook.sticks.DiffusionOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Joins stages two by two where that saves a column. Both must be able to end on the supplies, and
 * the gate at the end of one must be on the other's output or on its last gate.
 */
public final class StagePairing {
  /** A net with more stages on it says too little about which of them belong together. */
  private static final int MOST_STAGES = 8;

  /** A net has no time to spare if a path through it takes this share of the longest. */
  private static final double CRITICAL = 0.9;

  private record Candidate(int first, int second, int net, int stages, boolean drives) {}

  private record Opening(Stage stage, String gate) {}

  private final List<BlockUse> uses;
  private final Monitor monitor;
  private final Map<Opening, Boolean> openings = new HashMap<>();
  private final Map<Stage, DiffusionOrder.Result> orders = new HashMap<>();

  private StagePairing(List<BlockUse> uses, Monitor monitor) {
    this.uses = uses;
    this.monitor = monitor;
  }

  /** Pairs of some of the blocks, of other kinds than those that were refused. */
  static List<BlockUse> of(
      List<BlockUse> uses, Circuit circuit, Set<Block> refused, Monitor monitor) {
    StagePairing pairing = new StagePairing(uses, monitor);
    List<Candidate> possible =
        pairing
            .possible(circuit, pairing::meets)
            .filter(pair -> refused.isEmpty() || !refused.contains(pairing.joined(pair).block()))
            .toList();
    return pairing.matched(possible).stream().map(pairing::joined).toList();
  }

  private Stream<Candidate> possible(Circuit circuit, BiPredicate<BlockUse, Integer> canMeet) {
    return candidates(circuit).stream()
        .filter(
            pair ->
                canMeet.test(uses.get(pair.first), pair.net)
                    && canMeet.test(uses.get(pair.second), pair.net));
  }

  /** The stages with the fewest partners choose first, and take the lightest net. */
  private List<Candidate> matched(List<Candidate> possible) {
    int[] choices = new int[uses.size()];
    for (Candidate pair : possible) {
      choices[pair.first]++;
      choices[pair.second]++;
    }
    Comparator<Candidate> fewestChoices =
        Comparator.comparingInt(pair -> Math.min(choices[pair.first], choices[pair.second]));
    List<Candidate> chosen = new ArrayList<>();
    BitSet taken = new BitSet();
    for (Candidate pair : possible.stream().sorted(fewestChoices).toList()) {
      if (!taken.get(pair.first) && !taken.get(pair.second)) {
        taken.set(pair.first);
        taken.set(pair.second);
        chosen.add(pair);
      }
    }
    return chosen;
  }

  /**
   * Reorders the stages that can only then be in a pair. A transistor that moves next to the supply
   * is slower there, so its gate must have time to spare.
   */
  public static Circuit opened(Circuit circuit, Monitor monitor) {
    StaticStages.Result stages = StaticStages.of(circuit);
    Criticality criticality = new Criticality(circuit, stages.stages());
    StagePairing pairing = new StagePairing(BlockUse.of(circuit, stages, Map.of()), monitor);
    BiFunction<BlockUse, Integer, Optional<Integer>> mover =
        (use, net) ->
            pairing.meets(use, net)
                ? Optional.empty()
                : pairing
                    .openers(use, net)
                    .filter(gate -> criticality.of(gate) < CRITICAL)
                    .findFirst();
    Map<Integer, Integer> moved = new HashMap<>();
    BiPredicate<BlockUse, Integer> couldMeet =
        (use, net) -> pairing.meets(use, net) || mover.apply(use, net).isPresent();
    for (Candidate pair : pairing.matched(pairing.possible(circuit, couldMeet).toList())) {
      for (BlockUse use : List.of(pairing.uses.get(pair.first), pairing.uses.get(pair.second))) {
        mover.apply(use, pair.net).ifPresent(gate -> moved.put(use.output(), gate));
      }
    }
    return SeriesOrder.withLast(circuit, moved);
  }

  /** The gates that would let a stage meet another on a net, if they were next to the supplies. */
  private Stream<Integer> openers(BlockUse use, int net) {
    if (!(use.block() instanceof Stage stage)) {
      return Stream.empty();
    }
    return stage.inputs().stream()
        .filter(gate -> use.output() == net || use.net(gate) == net)
        .filter(
            gate -> {
              Stage changed = SeriesOrder.withLast(stage, gate);
              return meets(new BlockUse(changed, use.nets(), use.devices()), net)
                  && isAboutAsSmall(stage, changed);
            })
        .map(use::net);
  }

  private boolean isAboutAsSmall(Stage before, Stage after) {
    Function<Stage, DiffusionOrder.Result> order = stage -> DiffusionOrder.asDrawn(stage, monitor);
    return orders
        .computeIfAbsent(after, order)
        .isAboutAsSmallAs(orders.computeIfAbsent(before, order));
  }

  /**
   * Where one stage drives only one other, which has all its inputs too, as in an exclusive or,
   * puts the transistors that it drives next to the supplies, so that the two can be a pair.
   */
  public static Circuit arranged(Circuit circuit, Monitor monitor) {
    StagePairing pairing = new StagePairing(BlockUse.of(circuit), monitor);
    Set<Integer> joints = new HashSet<>();
    for (Candidate pair : pairing.candidates(circuit)) {
      BlockUse first = pairing.uses.get(pair.first);
      if (pair.stages == 2
          && pair.drives
          && pairing.uses.get(pair.second).nets().values().containsAll(first.nets().values())
          && pairing.meets(first, pair.net)) {
        joints.add(pair.net);
      }
    }
    return SeriesOrder.byArrival(
        circuit, (net, polarity) -> joints.contains(net) ? -1 : 0, pairing::isAboutAsSmall);
  }

  /** The blocks, with each pair in the place of its two stages. */
  static List<BlockUse> substitute(List<BlockUse> uses, List<BlockUse> pairs) {
    Map<Integer, BlockUse> byDevice = new HashMap<>();
    pairs.forEach(pair -> pair.devices().forEach(device -> byDevice.put(device, pair)));
    return uses.stream()
        .flatMap(
            use -> {
              BlockUse pair = byDevice.getOrDefault(use.devices().get(0), use);
              return pair.output() == use.output() ? Stream.of(pair) : Stream.empty();
            })
        .toList();
  }

  private List<Candidate> candidates(Circuit circuit) {
    List<List<Integer>> onNet =
        circuit.nets().stream().<List<Integer>>map(net -> new ArrayList<>()).toList();
    for (int i = 0; i < uses.size(); i++) {
      for (int net : uses.get(i).nets().values()) {
        onNet.get(net).add(i);
      }
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int net = 0; net < onNet.size(); net++) {
      List<Integer> all = onNet.get(net);
      for (int i = 0; i < all.size(); i++) {
        int first = all.get(i);
        for (int second :
            all.subList(Math.max(0, i - MOST_STAGES), Math.min(all.size(), i + MOST_STAGES))) {
          boolean drives = uses.get(first).output() == net;
          if ((drives ? first != second : first < second)
              && uses.get(second).output() != net
              && (all.size() <= MOST_STAGES || areOfOneGate(first, second, circuit))) {
            candidates.add(new Candidate(first, second, net, all.size(), drives));
          }
        }
      }
    }
    candidates.sort(Comparator.comparingInt(Candidate::stages).thenComparing(pair -> !pair.drives));
    return candidates;
  }

  private boolean areOfOneGate(int first, int second, Circuit circuit) {
    InstancePath gate = uses.get(first).device(circuit).path();
    return !gate.names().isEmpty() && gate.equals(uses.get(second).device(circuit).path());
  }

  private boolean meets(BlockUse use, int net) {
    if (!(use.block() instanceof Stage stage) || stage.inputs().contains(stage.output())) {
      return false;
    }
    String gate =
        stage.inputs().stream().filter(input -> use.net(input) == net).findFirst().orElse("");
    return openings.computeIfAbsent(
        new Opening(stage, gate),
        key -> DiffusionOrder.fromSupply(stage, gate, monitor).isPresent());
  }

  /** Letters the signals of both afresh, so that like pairs are equal. */
  private BlockUse joined(Candidate pair) {
    BlockUse first = uses.get(pair.first);
    BlockUse second = uses.get(pair.second);
    Map<Integer, String> signals = new HashMap<>(Map.of(first.output(), "x", second.output(), "y"));
    List<Stage> stages = new ArrayList<>();
    for (BlockUse use : List.of(first, second)) {
      UnaryOperator<String> letter =
          signal -> signals.computeIfAbsent(use.net(signal), net -> letter(signals.size() - 2));
      Stage stage = (Stage) use.block();
      stages.add(stage.renamed(letter.apply(stage.output()), letter));
    }
    Map<String, Integer> nets = new HashMap<>();
    signals.forEach((net, signal) -> nets.put(signal, net));
    return new BlockUse(
        new StagePair(stages.get(0), stages.get(1), requireNonNull(signals.get(pair.net))),
        nets,
        Stream.concat(first.devices().stream(), second.devices().stream()).toList());
  }

  private static String letter(int number) {
    return number < 'x' - 'a' ? String.valueOf((char) ('a' + number)) : "in" + number;
  }
}
