package dev.maskbook.gates.covering;

import dev.maskbook.gates.Aim;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every way to compute a function with one gate of a library, or with two, under any order and
 * polarity of the inputs.
 */
public final class MatchIndex {
  /** A cell, and for each of its pins a literal whose node is the position of a leaf. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Match(CompiledGate cell, int[] pins) {
    public int[] fanins(int[] leaves) {
      return Literal.through(leaves, pins);
    }
  }

  /**
   * A function as a gate on some of its leaves, and a gate on that one and the others.
   *
   * @param bound a bit for each leaf of the inner gate, which is the outer one's last leaf
   * @param inner the matches for the inner function and for its complement, and so for the outer
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Split(int bound, Match[][] inner, Match[][] outer) {}

  /** The matches for a function and for its complement, and its splits. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Shape(Match[][] whole, Split[] splits) {}

  private static final Match[] NONE = {};

  /** Up to this many inputs, pins that differ only in delay are tried in every order. */
  private static final int MOST_REORDERED = 3;

  public final Library library;
  public final CompiledGate inverter;

  /** Half the area of the smallest gate of two inputs, and the delay of the fastest. */
  public final double unitArea;

  public final double unitDelay;
  public final int mostInputs;

  private final Map<Long, Match[]> byFunction = new HashMap<>();
  private final Map<Long, Shape> shapes = new ConcurrentHashMap<>();

  /** Indexes the gates that have at most so many inputs. */
  public MatchIndex(Library library, int limit, Aim goal) {
    this(library, limit, goal, null);
  }

  /**
   * The same for finished cells, if there are prices. Then only the smallest cell of each function
   * is used, since sizing comes later, and a gate may also read a signal and its complement, as an
   * AND-OR-invert does to be a small multiplexer.
   */
  public MatchIndex(Library library, int limit, Aim goal, @Nullable WirePrices wires) {
    this.library = library;
    Comparator<CompiledGate> byArea = Comparator.comparingDouble(cell -> cell.area);
    Comparator<CompiledGate> byDelay =
        Comparator.comparingDouble(cell -> Arrays.stream(cell.delays).sum());
    List<CompiledGate> all =
        library.gates().stream()
            .filter(GateType::readsAllInputs)
            .map(type -> new CompiledGate(type, wires))
            .sorted(byArea.thenComparing(byDelay))
            .toList();
    inverter =
        all.stream()
            .filter(
                cell -> cell.type.function() == ~TruthTable.variable(0) && cell.delays.length == 1)
            .min(
                goal != Aim.DELAY || wires != null
                    ? byArea
                    : Comparator.comparingDouble(
                        cell -> cell.area * StrictMath.pow(cell.delays[0], 3)))
            .orElseThrow();
    List<CompiledGate> pairs = all.stream().filter(cell -> cell.delays.length == 2).toList();
    unitArea = Math.max(1e-6, pairs.get(0).area / 2);
    unitDelay = Math.max(1e-9, Collections.min(pairs, byDelay).delays[0]);
    int most = 0;
    Set<List<Object>> seen = new HashSet<>();
    Set<Long> functions = new HashSet<>();
    for (CompiledGate cell : all) {
      int inputs = cell.delays.length;
      if (inputs >= 2
          && inputs <= limit
          && (functions.add(cell.type.function()) || wires == null)) {
        most = Math.max(most, inputs);
        int[] plain = IntStream.range(0, inputs).map(Literal::of).toArray();
        index(cell, plain, goal, seen);
        if (wires != null) {
          bridged(cell, plain).forEach(wiring -> index(cell, wiring, goal, seen));
        }
      }
    }
    mostInputs = most;
  }

  /**
   * The ways to give a variable to one pin of a cell and its complement to another, so that it
   * chooses between two functions. A wiring has a literal of a variable for each pin.
   */
  private static List<int[]> bridged(CompiledGate cell, int[] wiring) {
    List<int[]> found = new ArrayList<>();
    int variables = variables(wiring);
    for (int gone = 1; gone < variables && variables > 2; gone++) {
      for (int kept = 0; kept < gone; kept++) {
        int[] literals = new int[variables];
        for (int variable = 0; variable < variables; variable++) {
          literals[variable] = Literal.of(variable > gone ? variable - 1 : variable);
        }
        literals[gone] = Literal.not(Literal.of(kept));
        int[] joined = Literal.through(literals, wiring);
        long function = function(cell, joined);
        if (TruthTable.readsExactly(function, variables - 1)
            && Pin.Sense.of(function, kept) == Pin.Sense.EITHER) {
          found.add(joined);
          // A second bridge makes an exclusive OR of a multiplexer.
          found.addAll(wiring.length == 4 ? bridged(cell, joined) : List.of());
        }
      }
    }
    return found;
  }

  private static int variables(int[] wiring) {
    return Arrays.stream(wiring).map(Literal::node).max().orElse(0) + 1;
  }

  private static long function(CompiledGate cell, int[] wiring) {
    return TruthTable.composed(
        cell.type.function(),
        Arrays.stream(wiring)
            .mapToLong(
                literal -> Literal.value(TruthTable.variable(Literal.node(literal)), literal))
            .toArray());
  }

  /**
   * ANDs and exclusive ORs of two inputs, with inverters for nothing: the measure by which a
   * network's structure is improved before it is mapped.
   */
  public static MatchIndex ofStructure() {
    long a = TruthTable.variable(0);
    long b = TruthTable.variable(1);
    return new MatchIndex(
        new Library(
                "structure",
                List.of(
                    ideal("not", ~a, 1, 0), ideal("and", a & b, 2, 1), ideal("xor", a ^ b, 2, 2.7)))
            .withTies(),
        2,
        Aim.AREA);
  }

  private static GateType ideal(String name, long function, int inputs, double size) {
    Pin pin = new Pin(0, 0, Math.min(size, 2), List.of());
    return GateType.of(
        name,
        List.of("a", "b").subList(0, inputs),
        "y",
        function,
        size,
        Collections.nCopies(inputs, pin));
  }

  /** The matches for a function that depends on all of its variables. */
  Match[] matches(long function) {
    return byFunction.getOrDefault(key(function), NONE);
  }

  /** The same for the function and its complement, with its splits. */
  public Shape shape(long function, int variables) {
    Shape shape = shapes.get(key(function));
    if (shape == null) {
      shape =
          new Shape(
              bothPhases(function),
              IntStream.range(3, (1 << variables) - 1)
                  .filter(bound -> Integer.bitCount(bound) >= 2)
                  .boxed()
                  .flatMap(bound -> split(function, variables, bound).stream())
                  .toArray(Split[]::new));
      shapes.put(key(function), shape);
    }
    return shape;
  }

  /** The halves of a table of few variables are equal, and would cancel in a Long's hash. */
  private static long key(long function) {
    return function * 0x9E3779B97F4A7C15L;
  }

  private Match[][] bothPhases(long function) {
    return new Match[][] {matches(function), matches(~function)};
  }

  /** Ashenhurst's test: the bound variables must choose between just two functions of the rest. */
  private Optional<Split> split(long function, int variables, int bound) {
    int free = variables - Integer.bitCount(bound);
    long table = function;
    int placed = 0;
    for (int variable = 0; variable < variables; variable++) {
      if ((bound >> variable & 1) == 0) {
        for (int at = variable; at > placed; at--) {
          table = TruthTable.swap(table, at, at - 1);
        }
        placed++;
      }
    }
    long columnMask = (1L << (1 << free)) - 1;
    long first = table & columnMask;
    long second = first;
    long inner = 0;
    long outer = 0;
    for (int point = 0; point < Long.SIZE; point++) {
      long column = table >>> ((point << free) % Long.SIZE) & columnMask;
      if (column != first && second != first && column != second) {
        return Optional.empty();
      }
      second = column != first ? column : second;
      inner |= column != first ? 1L << point : 0;
    }
    for (int at = 0; at < Long.SIZE; at += 2 << free) {
      outer |= (first | second << (1 << free)) << at;
    }
    Split split = new Split(bound, bothPhases(inner), bothPhases(outer));
    return Stream.of(split.inner(), split.outer())
            .allMatch(both -> both[0].length + both[1].length > 0)
        ? Optional.of(split)
        : Optional.empty();
  }

  /** Enters a wiring in every order of its variables that a smaller cell does not have already. */
  private void index(CompiledGate cell, int[] wiring, Aim goal, Set<List<Object>> seen) {
    int variables = variables(wiring);
    long function = function(cell, wiring);
    boolean isBridged = variables < wiring.length;
    boolean mayBeFaster = goal != Aim.AREA && wiring.length <= 4;
    if (isBridged
        && !mayBeFaster
        && Arrays.stream(matches(function)).anyMatch(match -> match.cell().area <= cell.area)) {
      return;
    }
    TruthTable.permutations(
        function,
        variables,
        (variableOf, table) -> {
          Object kind = isBridged ? cell : goal == Aim.AREA ? List.of() : timing(cell, variableOf);
          if (seen.add(List.of(key(table), kind))) {
            index(cell, wiring, table, variableOf);
          }
        });
  }

  /** Enters it in every polarity. Leaf {@code v} of the table is {@code variableOf[v]}. */
  private void index(CompiledGate cell, int[] wiring, long table, int[] variableOf) {
    for (int complemented = 0; complemented < 1 << variableOf.length; complemented++) {
      int[] literals = new int[variableOf.length];
      for (int leaf = 0; leaf < variableOf.length; leaf++) {
        literals[variableOf[leaf]] =
            Literal.notIf((complemented >> leaf & 1) != 0, Literal.of(leaf));
      }
      int[] pins = Literal.through(literals, wiring);
      long function = TruthTable.flipAll(table, complemented);
      Match[] before = matches(function);
      Match[] after = Arrays.copyOf(before, before.length + 1);
      after[before.length] = new Match(cell, pins);
      byFunction.put(key(function), after);
    }
  }

  private static List<Double> timing(CompiledGate cell, int[] pinOf) {
    return IntStream.range(0, pinOf.length)
        .mapToObj(leaf -> cell.delays[pinOf.length <= MOST_REORDERED ? pinOf[leaf] : leaf])
        .toList();
  }
}
