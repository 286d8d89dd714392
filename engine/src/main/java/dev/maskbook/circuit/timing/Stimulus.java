package dev.maskbook.circuit.timing;

import dev.maskbook.source.Port;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Input values, and a change of one of them that makes an output change late. Static timing assumes
 * that its slowest path can be taken; this is a case in which it, or the slowest path found that
 * can, really is.
 *
 * @param high the inputs that are high after the change
 * @param floating the nets that are taken to start low: those that nothing drives before the
 *     change, and one side of each flip-flop's slave and of each latch
 * @param expectedNs the model's delay for this very change
 */
public record Stimulus(
    Set<Integer> high,
    List<Integer> floating,
    int input,
    int output,
    boolean outputRises,
    double expectedNs) {
  static final int PATHS_TRIED = 12;

  /**
   * The points for a stage that switches, and for one that has no second route to help it. Each
   * side branch that loads it adds some. Each transistor that is on in the stage's route adds one,
   * as does each other route that is off, which leads the search up a wide AND.
   */
  private static final int SWITCHES = 128;

  private static final int SWITCHES_ALONE = 48;
  private static final int LOADS = 8;
  private static final int MOST_ROUNDS = 400;

  /** The rounds of one path settle no more than so many nets, unless that leaves too few rounds. */
  private static final int MOST_NETS = 800_000;

  private static final int FEWEST_ROUNDS = 40;
  private static final int ROUNDS_WITHOUT_GAIN = 6;

  /** When a change takes effect on the next stage, and when it crosses half the supply. */
  private record Moment(double effectivePs, double crossingPs) {}

  /** The levels on both sides of one input's change. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Change(long[] before, long[] after) {
    static Change of(Settling settling, int input, boolean isClock, long[] values) {
      long[] before = settling.levels(net -> net == input ? ~values[net] : values[net]);
      return new Change(
          before, isClock ? settling.afterEdge(before) : settling.levels(net -> values[net]));
    }
  }

  static Optional<Stimulus> search(Analysis analysis, List<TimedPath> paths) {
    SplittableRandom random = new SplittableRandom(1);
    Stimulus best = null;
    for (TimedPath path : paths) {
      if (best != null && best.expectedNs() >= 0.999 * path.delayNs()) {
        break;
      }
      for (Stimulus found : climb(analysis, path, random)) {
        best = best == null || found.expectedNs() > best.expectedNs() ? found : best;
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Changes a few inputs at a time, 64 ways at once, towards those under which most of the path
   * switches as it should.
   */
  private static List<Stimulus> climb(Analysis analysis, TimedPath path, SplittableRandom random) {
    Routes routes = analysis.graph.routes;
    List<StageDelay> stages = path.stages();
    int input = stages.get(0).route().source();
    int[] free =
        IntStream.concat(IntStream.range(0, routes.circuit.ports().size()), routes.stored())
            .toArray();
    List<List<Route.Link>> branches =
        stages.stream()
            .map(
                stage -> {
                  Set<Integer> nets =
                      stage.route().links().stream()
                          .map(Route.Link::to)
                          .collect(Collectors.toCollection(HashSet::new));
                  return List.copyOf(nets).stream()
                      .flatMap(net -> routes.branchingFrom(net, stage.route(), nets).stream())
                      .toList();
                })
            .toList();
    // A round is scored on the path alone, so it need not settle the rest of a large circuit.
    Settling scored = Settling.of(routes, scoredNets(routes, stages, branches));
    boolean isClock = routes.isClock(input);
    int rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, MOST_NETS / (1 + scored.size())));
    BitSet best = new BitSet();
    int bestScore = -1;
    int stale = 0;
    for (int round = 0; ; round++) {
      long[] values = new long[routes.circuit.nets().size()];
      best.stream().forEach(net -> values[net] = -1);
      for (int flip = 0; flip < 64 * (round == 0 ? 2 * free.length : 3); flip++) {
        values[free[random.nextInt(free.length)]] ^= random.nextBoolean() ? 1L << flip & ~1L : 0;
      }
      values[input] = stages.get(0).rising() ? -1 : 0;
      Change change = Change.of(scored, input, isClock, values);
      int[] scores = scores(routes, stages, branches, change);
      int winner =
          IntStream.range(0, 64).reduce((a, b) -> scores[b] >= scores[a] ? b : a).orElseThrow();
      stale = scores[winner] > bestScore ? 0 : stale + 1;
      bestScore = scores[winner];
      Arrays.stream(free).forEach(net -> best.set(net, (values[net] >>> winner & 1) == 1));
      if (stale >= ROUNDS_WITHOUT_GAIN + free.length / 4 || round == rounds) {
        Change whole = Change.of(new Settling(routes), input, isClock, values);
        return IntStream.range(0, 64)
            .boxed()
            .sorted(Comparator.comparingInt(lane -> -scores[lane]))
            .limit(8)
            .flatMap(lane -> timed(analysis, input, whole.before(), whole.after(), lane).stream())
            .toList();
      }
    }
  }

  /** The nets that {@link #scores} reads. */
  private static IntStream scoredNets(
      Routes routes, List<StageDelay> stages, List<List<Route.Link>> branches) {
    int[] targets = stages.stream().mapToInt(stage -> stage.route().target()).toArray();
    IntStream devices =
        Stream.concat(
                Arrays.stream(targets).mapToObj(routes::to).flatMap(List::stream).map(Route::links),
                branches.stream())
            .flatMap(List::stream)
            .flatMap(link -> link.devices().stream())
            .mapToInt(Integer::intValue);
    return IntStream.concat(
        Arrays.stream(targets), devices.map(device -> routes.device(device).gate()));
  }

  private static int[] scores(
      Routes routes, List<StageDelay> stages, List<List<Route.Link>> branches, Change change) {
    long[] before = change.before();
    long[] after = change.after();
    int[] scores = new int[64];
    for (int step = 0; step < stages.size(); step++) {
      StageDelay stage = stages.get(step);
      int net = stage.route().target();
      long changes = (before[net] ^ after[net]) & (stage.rising() ? after[net] : before[net]);
      long alone = changes & Settling.conducts(stage.route(), routes, after);
      for (Route other : routes.to(net)) {
        long off = other.equals(stage.route()) ? -1 : ~Settling.conducts(other, routes, after);
        alone &= off;
        count(scores, off, 1);
      }
      for (Route.Link link : stage.route().links()) {
        count(scores, Settling.conducts(new Route(net, List.of(link)), routes, after), 1);
      }
      count(scores, changes, SWITCHES);
      count(scores, alone, SWITCHES_ALONE);
      for (Route.Link branch : branches.get(step)) {
        count(scores, Settling.conducts(new Route(net, List.of(branch)), routes, after), LOADS);
      }
    }
    return scores;
  }

  private static void count(int[] scores, long lanes, int points) {
    for (int lane = 0; lane < scores.length; lane++) {
      scores[lane] += (int) (lanes >>> lane & 1) * points;
    }
  }

  private static List<Integer> floating(Routes routes, long[] before, int lane) {
    Predicate<Route> conducts =
        route -> (Settling.conducts(route, routes, before) >>> lane & 1) == 1;
    Stream<Integer> read =
        routes.order.stream()
            .filter(
                net ->
                    routes.clocking.storing.containsKey(net)
                        ? !routes.clocking.isEnd(net) && (before[net] >>> lane & 1) == 0
                        : routes.latches.holding(net).isEmpty()
                            && routes.to(net).stream().noneMatch(conducts));
    Stream<Integer> held =
        routes.latches.all().stream()
            .map(latch -> (before[latch.held()] >>> lane & 1) == 0 ? latch.held() : latch.first());
    Set<Integer> inner = routes.cutOff(link -> conducts.test(new Route(link.to(), List.of(link))));
    return Stream.concat(Stream.concat(read, held), inner.stream()).distinct().toList();
  }

  /**
   * Times one case: a route acts once its last trigger has, and a net follows its first route to
   * act.
   */
  private static Optional<Stimulus> timed(
      Analysis analysis, int input, long[] before, long[] after, int lane) {
    TimingGraph graph = analysis.graph;
    Routes routes = graph.routes;
    IntPredicate high = net -> (after[net] >>> lane & 1) == 1;
    IntPredicate changes = net -> ((before[net] ^ after[net]) >>> lane & 1) == 1;
    Map<Integer, Map<Route, Moment>> acting = new HashMap<>();
    Function<Integer, Optional<Moment>> times =
        net ->
            acting.getOrDefault(net, Map.of()).values().stream()
                .min(Comparator.comparingDouble(Moment::effectivePs));
    for (int arc = 0; arc < graph.firstArc[graph.vertices() - 1]; arc++) {
      StageDelay stage = graph.stages.get(graph.arcStage[arc]);
      Route route = stage.route();
      int cause =
          stage.trigger() == StageDelay.FIXED
              ? route.source()
              : routes.device(stage.trigger()).gate();
      if (changes.test(route.target())
          && high.test(route.target()) == stage.rising()
          && high.test(route.source()) == stage.rising()
          && changes.test(cause)
          && (Settling.conducts(route, routes, after) >>> lane & 1) == 1) {
        double start =
            stage.trigger() == StageDelay.FIXED
                ? 0
                : times.apply(cause).map(Moment::effectivePs).orElse(0.0);
        acting
            .computeIfAbsent(route.target(), net -> new LinkedHashMap<>())
            .merge(
                route,
                new Moment(
                    start + analysis.delay(arc),
                    start + graph.arcOffset[arc] + analysis.delays[graph.arcStage[arc]]),
                (a, b) -> b.effectivePs() > a.effectivePs() ? b : a);
      }
    }
    List<Integer> ports = IntStream.range(0, routes.circuit.ports().size()).boxed().toList();
    Set<Integer> highInputs =
        ports.stream()
            .filter(net -> routes.circuit.isPort(net, Port.Direction.INPUT) && high.test(net))
            .collect(Collectors.toUnmodifiableSet());
    List<Integer> floating = floating(routes, before, lane);
    // After an edge the masters are shut, so a path between registers shows only up to their data.
    Stream<Integer> data =
        routes.isClock(input) ? routes.clocking.beforeMasters.stream().boxed() : Stream.empty();
    return Stream.concat(routes.order.stream().filter(routes::isEnd).sorted(), data)
        .flatMap(
            net ->
                times
                    .apply(net)
                    .map(
                        moment ->
                            new Stimulus(
                                highInputs,
                                floating,
                                input,
                                net,
                                high.test(net),
                                moment.crossingPs() / 1000))
                    .stream())
        .max(Comparator.comparingDouble(Stimulus::expectedNs));
  }
}
