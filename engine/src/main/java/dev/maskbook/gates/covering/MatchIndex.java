package dev.maskbook.gates.covering;

import dev.maskbook.gates.Aim;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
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
    this.library = library;
    Comparator<CompiledGate> byArea = Comparator.comparingDouble(cell -> cell.area);
    Comparator<CompiledGate> byDelay =
        Comparator.comparingDouble(cell -> Arrays.stream(cell.delays).sum());
    List<CompiledGate> all =
        library.gates().stream()
            .filter(GateType::readsAllInputs)
            .map(CompiledGate::new)
            .sorted(byArea.thenComparing(byDelay))
            .toList();
    inverter =
        all.stream()
            .filter(
                cell -> cell.type.function() == ~TruthTable.variable(0) && cell.delays.length == 1)
            .min(
                goal != Aim.DELAY
                    ? byArea
                    : Comparator.comparingDouble(
                        cell -> cell.area * StrictMath.pow(cell.delays[0], 3)))
            .orElseThrow();
    List<CompiledGate> pairs = all.stream().filter(cell -> cell.delays.length == 2).toList();
    unitArea = Math.max(1e-6, pairs.get(0).area / 2);
    unitDelay = Math.max(1e-9, Collections.min(pairs, byDelay).delays[0]);
    int most = 0;
    Set<List<Object>> seen = new HashSet<>();
    for (CompiledGate cell : all) {
      int inputs = cell.delays.length;
      if (inputs >= 2 && inputs <= limit) {
        most = Math.max(most, inputs);
        TruthTable.permutations(
            cell.type.function(),
            inputs,
            (pinOf, table) -> {
              if (seen.add(
                  List.of(key(table), goal == Aim.AREA ? List.of() : timing(cell, pinOf)))) {
                index(cell, table, pinOf);
              }
            });
      }
    }
    mostInputs = most;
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

  /**
   * Enters a cell in every polarity. Variable {@code v} of the table feeds pin {@code pinOf[v]}.
   */
  private void index(CompiledGate cell, long table, int[] pinOf) {
    for (int complemented = 0; complemented < 1 << pinOf.length; complemented++) {
      int[] pins = new int[pinOf.length];
      for (int leaf = 0; leaf < pinOf.length; leaf++) {
        pins[pinOf[leaf]] = Literal.notIf((complemented >> leaf & 1) != 0, Literal.of(leaf));
      }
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
