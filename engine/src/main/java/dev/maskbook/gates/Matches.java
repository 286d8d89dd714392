package dev.maskbook.gates;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Every way to compute a function with one gate, under any order and polarity of its inputs. */
final class Matches {
  /**
   * A gate on a cut.
   *
   * @param order three bits for each input of the gate: the leaf that feeds it
   * @param complemented a bit for each leaf that is needed complemented
   */
  record Match(GateType type, int order, int complemented) {
    /** The literals on the gate's inputs. */
    int[] inputs(Cut cut) {
      int[] literals = new int[cut.leaves().length];
      for (int input = 0; input < literals.length; input++) {
        int leaf = order >> (3 * input) & 7;
        literals[input] =
            Literal.notIf((complemented >> leaf & 1) != 0, Literal.of(cut.leaves()[leaf]));
      }
      return literals;
    }
  }

  private final Map<Long, List<Match>> byFunction = new HashMap<>();
  private int mostInputs;

  /** Indexes the gates that have at most so many inputs. */
  Matches(Library library, int limit) {
    for (GateType type : library.gates()) {
      int inputs = type.inputs().size();
      if (inputs >= 2 && inputs <= limit) {
        mostInputs = Math.max(mostInputs, inputs);
        permute(type, type.function(), IntStream.range(0, inputs).toArray(), 0, new HashSet<>());
      }
    }
  }

  int mostInputs() {
    return mostInputs;
  }

  /** The matches for a function that depends on all of its variables. */
  List<Match> of(long function) {
    return byFunction.getOrDefault(function, List.of());
  }

  /**
   * Variable {@code v} of the table feeds input {@code inputOf[v]}; the first {@code fixed} stay
   * where they are.
   */
  private void permute(GateType type, long table, int[] inputOf, int fixed, Set<Long> seen) {
    for (int other = fixed; other < inputOf.length; other++) {
      int[] swapped = inputOf.clone();
      swapped[fixed] = inputOf[other];
      swapped[other] = inputOf[fixed];
      permute(type, TruthTable.swap(table, fixed, other), swapped, fixed + 1, seen);
    }
    if (fixed == inputOf.length && seen.add(table)) {
      int order = IntStream.range(0, fixed).map(leaf -> leaf << (3 * inputOf[leaf])).sum();
      for (int complemented = 0; complemented < 1 << fixed; complemented++) {
        long function = table;
        for (int leaf = 0; leaf < fixed; leaf++) {
          function = (complemented >> leaf & 1) == 0 ? function : TruthTable.flip(function, leaf);
        }
        byFunction
            .computeIfAbsent(function, key -> new ArrayList<>())
            .add(new Match(type, order, complemented));
      }
    }
  }
}
