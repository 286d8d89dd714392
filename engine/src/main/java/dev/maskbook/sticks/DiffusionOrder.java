package dev.maskbook.sticks;

import dev.maskbook.library.Block;
import dev.maskbook.library.OrderedStage;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Orders a stage's transistors along an Euler path that its pull-up and pull-down have in common,
 * so that neighbours share diffusion and each pair stands on one piece of poly (Uehara and van
 * Cleemput, "Optimal Layout of CMOS Functional Arrays").
 *
 * <p>It looks for a path with no gap, then with one, and so on. The search is exhaustive for small
 * stages and bounded in steps for large ones. Among the paths with fewest gaps it keeps the one
 * that is easiest to wire.
 */
public final class DiffusionOrder {
  /** The net number of the output, in either network. Inner nets are numbered from 2. */
  public static final int OUTPUT = 0;

  /** The net number of a network's supply. */
  public static final int SUPPLY = 1;

  private static final int MOST_ARRANGEMENTS = 720;
  private static final int STEPS_PER_GAP_COUNT = 400_000;

  /** A step costs more in a larger stage, so beyond this size there are fewer. */
  private static final int FULL_EFFORT_GATES = 8;

  private static final int PATHS_COMPARED = 400;

  /**
   * Without {@code keepSeriesOrder}, parts in series may change places, which changes the circuit
   * but not its function.
   *
   * @param gates the pull-down's gates from left to right, or none to let the search choose
   */
  public record Options(boolean keepSeriesOrder, List<String> gates) {
    public Options(boolean keepSeriesOrder) {
      this(keepSeriesOrder, List.of());
    }
  }

  /**
   * A transistor in a strip, with the nets to its left and right. With no fingers it is a place
   * that is left empty.
   */
  public record Placed(int left, int right, int widthNm, int fingers) {
    Placed turned() {
      return new Placed(/* left= */ right, /* right= */ left, widthNm, fingers);
    }

    static Placed empty(int net) {
      return new Placed(net, net, 0, 0);
    }
  }

  /** Two transistors on one gate, and whether the diffusion breaks before them. */
  public record Column(String gate, Placed n, Placed p, boolean afterGap) {
    public Placed of(Polarity polarity) {
      return polarity == Polarity.N ? n : p;
    }

    /** A column for each finger. The transistor with fewer leaves its last places empty. */
    Stream<Column> unfolded() {
      return IntStream.range(0, Math.max(n.fingers(), p.fingers()))
          .mapToObj(
              finger ->
                  new Column(gate, finger(n, finger), finger(p, finger), afterGap && finger == 0));
    }

    private static Placed finger(Placed whole, int finger) {
      if (finger >= whole.fingers()) {
        return Placed.empty(whole.right());
      }
      Placed one = new Placed(whole.left(), whole.right(), whole.widthNm() / whole.fingers(), 1);
      return finger % 2 == 0 ? one : one.turned();
    }
  }

  /**
   * The stage, with its series parts in the order that was chosen, and its columns from left to
   * right.
   */
  public record Result(Stage stage, List<Column> columns) {
    public int gaps() {
      return (int) columns.stream().filter(Column::afterGap).count();
    }

    /** The same from right to left. A break lies before the column that it came after. */
    Result mirrored() {
      List<Column> turned = new ArrayList<>();
      boolean gap = false;
      for (int i = columns.size() - 1; i >= 0; i--) {
        Column column = columns.get(i);
        turned.add(new Column(column.gate(), column.n().turned(), column.p().turned(), gap));
        gap = column.afterGap();
      }
      return new Result(stage, turned);
    }

    /** The gates from left to right, with a bar at each break. */
    public String path() {
      return columns.stream()
          .map(column -> (column.afterGap() ? "| " : "") + column.gate())
          .collect(Collectors.joining(" "));
    }

    /** Whether it has no more gaps or levels, and at most one more deep contact on the output. */
    public boolean isAboutAsSmallAs(Result other) {
      return cost() <= other.cost() + StripWiring.DEEP_CONTACT;
    }

    /** A measure of the cell's size: first its gaps, then the height that its wiring takes. */
    public int cost() {
      return 100_000 * gaps()
          + StripWiring.of(columns, Polarity.N).bulk()
          + StripWiring.of(columns, Polarity.P).bulk();
    }
  }

  private final List<String> gates;
  private final Monitor monitor;
  private final List<Column> path = new ArrayList<>();
  private @Nullable Result best;
  private int bestCost = Integer.MAX_VALUE;
  private int compared;
  private int steps;
  private Predicate<Column> mayBegin = column -> true;

  private DiffusionOrder(List<String> gates, Monitor monitor) {
    this.gates = gates;
    this.monitor = monitor;
  }

  /** A network's transistors between the nets as they are numbered here. */
  public static List<Switches.Wired> edges(Switches network) {
    return network.wire(OUTPUT, SUPPLY, new AtomicInteger(SUPPLY)::incrementAndGet);
  }

  /** The order in which the leaf cell of a stage has its transistors. */
  public static Result asDrawn(Block stage, Monitor monitor) {
    return stage instanceof OrderedStage ordered
        ? of(ordered.stage(), new Options(true, ordered.gates()), monitor)
        : of((Stage) stage, new Options(true), monitor);
  }

  /**
   * An order that begins on both supplies, with some gate or, for an empty name, with any. There is
   * none if it would make the cell wider than the best order does.
   */
  public static Optional<Result> fromSupply(Stage stage, String gate, Monitor monitor) {
    if (!stage.isPaired()
        || stage.pullDown().devices().size() > FULL_EFFORT_GATES
        || Stream.of(stage.pullDown(), stage.pullUp())
            .flatMap(network -> network.devices().stream())
            .anyMatch(device -> device.fingers() > 1)) {
      return Optional.empty();
    }
    Result best = of(stage, new Options(true), monitor);
    DiffusionOrder search = new DiffusionOrder(List.of(), monitor);
    search.steps = STEPS_PER_GAP_COUNT;
    search.mayBegin =
        column ->
            column.n().left() == SUPPLY
                && column.p().left() == SUPPLY
                && (gate.isEmpty() || gate.equals(column.gate()));
    search.extend(stage, new Graph(stage.pullDown()), new Graph(stage.pullUp()), best.gaps());
    return Optional.ofNullable(search.best);
  }

  public static Result of(Stage stage, Options options, Monitor monitor) {
    if (!options.gates().isEmpty() && !stage.pullDown().hasGates(options.gates())) {
      throw new IllegalArgumentException(options.gates() + " are not the gates of " + stage + ".");
    }
    if (!stage.isPaired()) {
      return UnpairedOrder.of(stage, options.gates(), monitor);
    }
    int size = stage.pullDown().devices().size();
    double effort = Math.min(1, StrictMath.pow((double) FULL_EFFORT_GATES / size, 2));
    int steps = (int) (effort * STEPS_PER_GAP_COUNT);
    List<Stage> arrangements =
        options.keepSeriesOrder()
            ? List.of(stage)
            : Arrangements.of(stage, (int) (effort * MOST_ARRANGEMENTS));
    DiffusionOrder search = new DiffusionOrder(options.gates(), monitor);
    for (int gaps = 0; ; gaps++) {
      for (int i = 0; i < arrangements.size() && search.compared < PATHS_COMPARED; i++) {
        Stage arranged = arrangements.get(i);
        search.steps = size + Math.max(steps / arrangements.size(), steps / 100);
        search.extend(arranged, new Graph(arranged.pullDown()), new Graph(arranged.pullUp()), gaps);
      }
      Result found = search.best;
      if (found != null) {
        return found;
      }
    }
  }

  private void extend(Stage stage, Graph n, Graph p, int gapsLeft) {
    if (path.size() == n.edges.size()) {
      compare(stage);
      return;
    }
    Column last = path.isEmpty() ? null : path.get(path.size() - 1);
    if (n.gapsNeeded(last == null ? -1 : last.n().right()) > gapsLeft
        || p.gapsNeeded(last == null ? -1 : last.p().right()) > gapsLeft
        || steps-- <= 0) {
      return;
    }
    monitor.checkpoint();
    branch(stage, n, p, last, gapsLeft, false);
    if (last != null && gapsLeft > 0) {
      branch(stage, n, p, last, gapsLeft - 1, true);
    }
  }

  /**
   * Tries each unused pair, both ways round: those that go on from the last column, or else those
   * that do not.
   */
  private void branch(
      Stage stage, Graph n, Graph p, @Nullable Column last, int gapsLeft, boolean gap) {
    for (int i = 0; i < 2 * n.edges.size() && steps >= 0; i++) {
      if (n.used[i / 2]
          || (last != null && !gap && n.start(i) != last.n().right())
          || (!gates.isEmpty() && !n.gate(i).equals(gates.get(path.size())))) {
        continue;
      }
      for (int j : p.movesOn(n.gate(i))) {
        if (p.used[j / 2] || compared >= PATHS_COMPARED) {
          continue;
        }
        Column column = new Column(n.gate(i), n.placed(i), p.placed(j), gap);
        if (last == null
            ? mayBegin.test(column)
            : gap
                != (last.n().right() == column.n().left()
                    && last.p().right() == column.p().left())) {
          n.toggle(i / 2);
          p.toggle(j / 2);
          path.add(column);
          extend(stage, n, p, gapsLeft);
          path.remove(path.size() - 1);
          n.toggle(i / 2);
          p.toggle(j / 2);
        }
      }
    }
  }

  private void compare(Stage stage) {
    compared++;
    int cost = StripWiring.of(path, Polarity.N).cost() + StripWiring.of(path, Polarity.P).cost();
    if (cost < bestCost) {
      bestCost = cost;
      best = new Result(stage, List.copyOf(path));
    }
  }

  /**
   * A network with nets as vertices and transistors as edges. Move {@code 2e} takes edge e
   * forwards, {@code 2e + 1} backwards.
   */
  private static final class Graph {
    final List<Switches.Wired> edges;
    final boolean[] used;
    private final BitSet odd = new BitSet();
    private final Map<String, List<Integer>> moves;

    Graph(Switches network) {
      edges = edges(network);
      used = new boolean[edges.size()];
      edges.forEach(this::flipEnds);
      moves =
          IntStream.range(0, 2 * edges.size()).boxed().collect(Collectors.groupingBy(this::gate));
    }

    List<Integer> movesOn(String gate) {
      return moves.getOrDefault(gate, List.of());
    }

    int start(int move) {
      return move % 2 == 0 ? edges.get(move / 2).source() : edges.get(move / 2).drain();
    }

    String gate(int move) {
      return edges.get(move / 2).device().gate();
    }

    Placed placed(int move) {
      Switches.Single device = edges.get(move / 2).device();
      return new Placed(start(move), start(move ^ 1), device.widthNm(), device.fingers());
    }

    void toggle(int edge) {
      used[edge] = !used[edge];
      flipEnds(edges.get(edge));
    }

    /**
     * A path ends at each vertex of odd degree; one that is under way helps only if it stands on
     * such a vertex.
     */
    int gapsNeeded(int at) {
      return odd.cardinality() / 2 - (at < 0 || odd.get(at) ? 1 : 0);
    }

    private void flipEnds(Switches.Wired edge) {
      odd.flip(edge.drain());
      odd.flip(edge.source());
    }
  }
}
