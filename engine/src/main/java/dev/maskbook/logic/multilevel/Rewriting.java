package dev.maskbook.logic.multilevel;

import dev.maskbook.library.SmallCover;
import dev.maskbook.logic.Covers;
import dev.maskbook.logic.Derivation;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.Trees;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Covers a network with cuts, and writes each cut's function anew from its truth table: factored
 * for size, or for depth as a sum of products that takes late signals last (Mishchenko, Brayton,
 * Jang and Kravets, "Delay Optimization Using SOP Balancing").
 */
public final class Rewriting {
  private static final int CUTS_PER_NODE = 6;
  private static final int MOST_CUBES = 8;
  private static final int RECOVERIES = 2;

  /** A cover of a function or of its complement, and the AND nodes that it takes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Form(int[] cubes, boolean inverted, int ands) {}

  private final Derivation given;
  private final Logic logic;
  private final boolean forDepth;
  private final int[] ands;
  private final Map<Long, List<Form>> forms = new HashMap<>();
  private final FeasibleCut[][] cuts;
  private final FeasibleCut[] chosen;
  private final Form[] chosenForms;
  private final int[] depths;
  private final int[] deadlines;
  private final double[] flows;
  private final double[] shares;

  private Rewriting(Derivation given, boolean forDepth) {
    this.given = given;
    logic = given.logic();
    this.forDepth = forDepth;
    ands = Networks.liveAnds(logic);
    cuts = FeasibleCut.none(logic);
    chosen = new FeasibleCut[logic.size()];
    chosenForms = new Form[logic.size()];
    depths = new int[logic.size()];
    deadlines = new int[logic.size()];
    flows = new double[logic.size()];
    shares = Arrays.stream(Networks.readers(logic)).asDoubleStream().toArray();
  }

  /** Rewrites a network for few nodes, with cuts of at most six leaves. */
  public static Derivation forSize(Derivation given, int leaves, Monitor monitor) {
    return new Rewriting(given, false).run(leaves, RECOVERIES, monitor);
  }

  /** The same for the least depth, and then for few nodes. */
  public static Derivation forDepth(Derivation given, int leaves, Monitor monitor) {
    return new Rewriting(given, true).run(leaves, RECOVERIES, monitor);
  }

  /**
   * The same for the least depth at every node, late or not, which gives a mapper more to choose.
   */
  public static Derivation forDepthEverywhere(Derivation given, int leaves, Monitor monitor) {
    return new Rewriting(given, true).run(leaves, 0, monitor);
  }

  private Derivation run(int leaves, int recoveries, Monitor monitor) {

    Arrays.fill(deadlines, forDepth ? 0 : Integer.MAX_VALUE);
    int[] uses = new int[0];
    for (int pass = 0; pass <= recoveries; pass++) {
      for (int node : ands) {
        monitor.checkpoint();
        choose(node, leaves, pass <= 1);
      }
      uses = countUses();
    }
    int[] used = uses;
    return given.rebuilt(
        (builder, copies) -> {
          Trees trees = new Trees(builder);

          for (int node : ands) {
            if (used[node] > 0) {
              int[] wires =
                  Arrays.stream(chosen[node].leaves()).map(leaf -> copies[leaf]).toArray();
              copies[node] =
                  forDepth
                      ? sum(chosenForms[node], wires, trees)
                      : Covers.add(builder, chosen[node].function(), wires);
            }
          }
        });
  }

  private void choose(int node, int leaves, boolean newCuts) {
    List<FeasibleCut> found = new ArrayList<>(Arrays.asList(cuts[node]));
    if (newCuts) {
      found.subList(Math.min(1, found.size()), found.size()).clear();
      FeasibleCut.addAll(logic, Literal.of(node), cuts, leaves, found);
    }
    cuts[node] =
        FeasibleCut.best(found, CUTS_PER_NODE, cut -> rank(cut, bestForm(cut, node), node));
    chosen[node] = cuts[node][0];
    chosenForms[node] = bestForm(chosen[node], node);
    depths[node] = depth(chosen[node], chosenForms[node]);
    flows[node] = flow(chosen[node], chosenForms[node]) / Math.max(1, shares[node]);
  }

  private Form bestForm(FeasibleCut cut, int node) {
    List<Form> both =
        forms.computeIfAbsent(cut.function(), function -> forms(function, cut.leaves().length));
    return both.size() == 1 || rank(cut, both.get(0), node) <= rank(cut, both.get(1), node)
        ? both.get(0)
        : both.get(1);
  }

  private List<Form> forms(long function, int variables) {
    Form plain = form(function, variables, false);
    Form inverse = form(function, variables, true);
    Form smaller = plain.ands() <= inverse.ands() ? plain : inverse;
    return forDepth && Math.max(plain.cubes().length, inverse.cubes().length) <= MOST_CUBES
        ? List.of(plain, inverse)
        : List.of(smaller);
  }

  private Form form(long function, int variables, boolean inverted) {
    int[] cubes = SmallCover.of(inverted ? ~function : function, variables);
    return new Form(
        cubes,
        inverted,
        (forDepth ? SmallCover.literals(cubes) : SmallCover.factoredLiterals(cubes)) - 1);
  }

  private double rank(FeasibleCut cut, Form form, int node) {
    int late = forDepth ? Math.max(0, depth(cut, form) - deadlines[node]) : 0;
    return 1e7 * late + flow(cut, form) + 0.01 * cut.leaves().length;
  }

  private double flow(FeasibleCut cut, Form form) {
    double flow = form.ands();
    for (int leaf : cut.leaves()) {
      flow += flows[leaf];
    }
    return flow;
  }

  /** A tree over leaves of depths d is as deep as the logarithm of the sum of 2^d (Golumbic). */
  private int depth(FeasibleCut cut, Form form) {
    int base = 0;
    for (int leaf : cut.leaves()) {
      base = Math.max(base, depths[leaf] - 20);
    }
    long sum = 0;
    for (int cube : form.cubes()) {
      long product = 0;
      for (int rest = cube; rest != 0; rest &= rest - 1) {
        product +=
            1L << Math.max(0, depths[cut.leaves()[Integer.numberOfTrailingZeros(rest) / 2]] - base);
      }
      sum += 1L << logarithm(product);
    }
    return base + logarithm(sum);
  }

  private static int logarithm(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value - 1);
  }

  /** Also sets deadlines: a leaf may be later by as much as its cut has to spare. */
  private int[] countUses() {
    int[] uses = new int[logic.size()];
    Arrays.fill(deadlines, Integer.MAX_VALUE);
    int deepest =
        Arrays.stream(logic.roots()).map(root -> depths[Literal.node(root)]).max().orElse(0);
    for (int root : logic.roots()) {
      uses[Literal.node(root)]++;
      deadlines[Literal.node(root)] = deepest;
    }
    for (int i = ands.length - 1; i >= 0; i--) {
      int node = ands[i];
      shares[node] = (shares[node] + 2.0 * Math.max(1, uses[node])) / 3;
      if (uses[node] == 0) {
        deadlines[node] = depths[node];
        continue;
      }
      for (int leaf : chosen[node].leaves()) {
        uses[leaf]++;
        deadlines[leaf] = Math.min(deadlines[leaf], depths[leaf] + deadlines[node] - depths[node]);
      }
    }
    return uses;
  }

  private static int sum(Form form, int[] wires, Trees trees) {
    int[] products =
        Arrays.stream(form.cubes())
            .map(cube -> trees.all(SmallCover.literals(cube, wires)))
            .toArray();
    return Literal.notIf(form.inverted(), trees.any(products));
  }
}
