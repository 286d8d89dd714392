package dev.maskbook.mux.exact;

import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.StepBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The least sets of components that bring a tree's leaves in on time, whatever the select codes,
 * and whether a stock has such a set for every tree.
 */
final class LeastPartSets {
  /** Steps for listing one need's recipes; past them, only its reduction is counted. */
  private static final int LISTING_STEPS = 60_000;

  private static final int MOST_KEPT = 1 << 17;
  private static final int MOST_REACHES = 1 << 10;

  /** The leaves of a tree, by the time that each has to reach the output, the longest first. */
  static final class Need {
    private final long key;
    private final long timesKey;
    private final double[] timesNs;

    /** Counts of components by part; null until they are listed, or if they are too many. */
    private @Nullable List<int[]> recipes;

    private boolean listed;

    private Need(long key, long timesKey, double[] timesNs) {
      this.key = key;
      this.timesKey = timesKey;
      this.timesNs = timesNs;
    }
  }

  /**
   * An open pin: when its signal is due, counting from the deadline, and how many select lines its
   * path leaves.
   */
  private record Slot(double dueNs, int lines) {}

  /** Stocks that are known to meet a need, and stocks that are known not to, whatever the bill. */
  private record Trials(List<int[]> enough, List<int[]> tooSmall) {}

  private final Demand demand;

  private final Map<Long, Need> needs = new HashMap<>();
  private final Map<Long, Integer> surpluses = new HashMap<>();
  private final Map<Long, Boolean> verdicts = new HashMap<>();
  private final Map<Long, Trials> trials = new HashMap<>();
  private final int[] reductions;
  private final Map<Long, Reach> reaches = new HashMap<>();
  private List<Stock.Use> uses = List.of();
  private int[] limits = {};
  private long billKey;
  private Reach reach;

  LeastPartSets(Demand demand, CountingBounds counting) {
    this.demand = demand;
    reach = new Reach(demand, uses);
    reductions = demand.parts.stream().mapToInt(counting::reduction).toArray();
  }

  /** From now on, recipes stay within this stock. */
  void restrictTo(Stock stock) {
    uses = stock.uses;
    limits = stock.left.clone();
    billKey = 0;
    for (int limit : limits) {
      billKey = Fingerprint.mix(billKey, limit);
    }
    long usesKey = 0;
    for (Stock.Use use : uses) {
      usesKey = Fingerprint.mix(usesKey, use.part());
    }
    if (reaches.size() >= MOST_REACHES) {
      reaches.clear();
    }
    reach = reaches.computeIfAbsent(usesKey, unknown -> new Reach(demand, uses));
  }

  /** That of the stock's parts. */
  Reach reach() {
    return reach;
  }

  /**
   * The need of a tree whose leaves arrive at these times. Times that no path tells apart merge.
   */
  Need need(int tree, double[] arrivalsNs, StepBudget effort) {
    Arrays.sort(arrivalsNs);
    double[] timesNs = new double[arrivalsNs.length];
    long timesKey = 0;
    for (int leaf = 0; leaf < timesNs.length; leaf++) {
      timesNs[leaf] = reach.rounded(demand.deadlinesNs[tree] - arrivalsNs[leaf]);
      timesKey = Fingerprint.mix(timesKey, Double.doubleToLongBits(timesNs[leaf]));
    }
    long key = Fingerprint.mix(billKey, timesKey);
    effort.spend(1 + timesNs.length / 4);
    Need need = needs.get(key);
    if (need == null) {
      need = new Need(key, timesKey, timesNs);
      keep(needs, key, need);
    }
    return need;
  }

  private @Nullable List<int[]> recipes(Need need, StepBudget effort) {
    if (!need.listed) {
      Listing listing = list(need, limits, Integer.MAX_VALUE, effort);
      need.recipes = listing.effort.isSpent() ? null : listing.found;
      need.listed = true;
    }
    return need.recipes;
  }

  private Listing list(Need need, int[] within, int wanted, StepBudget effort) {
    Listing listing = new Listing(need.timesNs, within, wanted, effort.overdraft(LISTING_STEPS));
    listing.fill(List.of(new Slot(0, demand.problem.bits())), need.timesNs.length, 0);
    return listing;
  }

  /**
   * Whether a stock may meet the needs of the trees from one on. The first is the largest and has
   * the most recipes, so it is only tried against what the others leave.
   */
  boolean canMeet(int first, int[] stock, Need[] byTree, StepBudget effort) {
    return canMeet(first, byTree.length, stock, byTree, effort);
  }

  private boolean canMeet(int first, int end, int[] stock, Need[] byTree, StepBudget effort) {
    int spare = spareReduction(first, end, stock, byTree);
    if (spare < 0 || first == end) {
      return spare >= 0;
    }
    long key = key(first, end, stock, byTree) + byTree[first].timesKey;
    effort.spend(1);
    Boolean known = verdicts.get(key);
    if (known != null) {
      return known;
    }
    boolean can;
    if (end == first + 1) {
      can = canMeet(byTree[first], stock, effort);
    } else {
      List<int[]> recipes = recipes(byTree[end - 1], effort);
      effort.spend(2 + (recipes == null ? 0 : recipes.size() / 8));
      can =
          recipes == null
              ? canMeet(first, end - 1, stock, byTree, effort)
              : recipes.stream()
                  .filter(recipe -> isWithin(recipe, stock))
                  .anyMatch(recipe -> canMeet(first, end - 1, less(stock, recipe), byTree, effort));
    }
    keep(verdicts, key, can);
    return can;
  }

  private boolean canMeet(Need need, int[] stock, StepBudget effort) {
    Trials known = trials.get(need.timesKey);
    if (known == null) {
      known = new Trials(new ArrayList<>(), new ArrayList<>());
      keep(trials, need.timesKey, known);
    }
    effort.spend(2 + (known.enough().size() + known.tooSmall().size()) / 8);
    if (known.enough().stream().anyMatch(recipe -> isWithin(recipe, stock))) {
      return true;
    }
    if (known.tooSmall().stream().anyMatch(failed -> isWithin(stock, failed))) {
      return false;
    }
    Listing listing = list(need, stock, 1, effort);
    if (listing.found.isEmpty() && !listing.effort.isSpent()) {
      known.tooSmall().removeIf(failed -> isWithin(failed, stock));
      known.tooSmall().add(stock.clone());
      return false;
    }
    known.enough().add(listing.found.isEmpty() ? stock.clone() : listing.found.get(0));
    return true;
  }

  private int spareReduction(int first, int end, int[] stock, Need[] byTree) {
    int reduction = 0;
    for (int part = 0; part < stock.length; part++) {
      reduction += stock[part] * reductions[part];
    }
    for (int tree = first; tree < end; tree++) {
      reduction -= byTree[tree].timesNs.length - 1;
    }
    return reduction;
  }

  private static long key(int first, int end, int[] stock, Need[] byTree) {
    long key = 0;
    for (int tree = first; tree < end; tree++) {
      key += byTree[tree].key;
    }
    for (int count : stock) {
      key = Fingerprint.mix(key, count);
    }
    return key;
  }

  private static int[] less(int[] stock, int[] recipe) {
    int[] rest = new int[stock.length];
    Arrays.setAll(rest, part -> stock[part] - recipe[part]);
    return rest;
  }

  /**
   * The most reduction that is left of a stock of components, by part, once the trees from this one
   * on have met their needs; negative if the stock is too small.
   */
  int surplus(int tree, int[] stock, Need[] byTree, StepBudget effort) {
    int spare = spareReduction(tree, byTree.length, stock, byTree);
    if (tree == byTree.length || spare < 0) {
      return spare;
    }
    long key = key(tree, byTree.length, stock, byTree);
    effort.spend(1);
    Integer known = surpluses.get(key);
    if (known != null) {
      return known;
    }
    List<int[]> recipes = recipes(byTree[tree], effort);
    int most = -1;
    if (recipes == null) {
      most = surplus(tree + 1, stock, byTree, effort) - (byTree[tree].timesNs.length - 1);
    } else {
      effort.spend(2 + recipes.size() / 8);
      for (int[] recipe : recipes) {
        if (isWithin(recipe, stock)) {
          most = Math.max(most, surplus(tree + 1, less(stock, recipe), byTree, effort));
        }
      }
    }
    keep(surpluses, key, most);
    return most;
  }

  private static <T> void keep(Map<Long, T> known, long key, T value) {
    if (known.size() >= MOST_KEPT) {
      known.clear();
    }
    known.put(key, value);
  }

  private static boolean isWithin(int[] counts, int[] limits) {
    for (int part = 0; part < counts.length; part++) {
      if (counts[part] > limits[part]) {
        return false;
      }
    }
    return true;
  }

  /** The search for one need's recipes. */
  private final class Listing {
    final double[] arrivalsNs;
    final int[] within;
    final int wanted;
    final StepBudget effort;
    final int[] used = new int[demand.parts.size()];
    final List<int[]> found = new ArrayList<>();

    /** It ends once it has so many recipes within a stock. */
    Listing(double[] timesNs, int[] within, int wanted, StepBudget effort) {
      this.within = within;
      this.wanted = wanted;
      arrivalsNs = Arrays.stream(timesNs).map(ns -> -ns).toArray();
      this.effort = effort;
    }

    /**
     * The slot that is due last takes the latest leaf, or a component. Equal slots make their
     * choices in order, so that each tree is met once.
     */
    void fill(List<Slot> slots, int leaves, int firstUse) {
      if (found.size() == wanted || !effort.spend(2 + found.size() / 16) || isKnown()) {
        return;
      }
      if (seats(slots, leaves)) {
        found.removeIf(recipe -> isWithin(used, recipe));
        found.add(used.clone());
        return;
      }
      if (!canSeat(slots, leaves)) {
        return;
      }
      Slot slot = slots.get(0);
      List<Slot> rest = slots.subList(1, slots.size());
      boolean twin = !rest.isEmpty() && rest.get(0).equals(slot);
      fill(rest, leaves - 1, 0);
      for (int choice = firstUse; choice < uses.size(); choice++) {
        Stock.Use use = uses.get(choice);
        Slot below = new Slot(slot.dueNs() - use.delayNs(), slot.lines() - use.width());
        if (used[use.part()] < within[use.part()]
            && below.lines() >= 0
            && below.dueNs() >= arrivalsNs[0]
            && !isTooNarrow(use, below)) {
          List<Slot> more = new ArrayList<>(rest);
          int at = 0;
          while (at < more.size() && more.get(at).dueNs() >= below.dueNs()) {
            at++;
          }
          more.addAll(at, Collections.nCopies(use.pins(), below));
          used[use.part()]++;
          fill(more, leaves, twin ? choice : 0);
          used[use.part()]--;
        }
      }
    }

    /** Whether a use leaves a line to components for which there is no time. */
    private boolean isTooNarrow(Stock.Use use, Slot below) {
      return below.lines() > 0
          && use.pins() < demand.parts.get(use.part()).inputs()
          && reach.mostLeaves(below.lines(), below.dueNs() - arrivalsNs[0]) < 2;
    }

    /** Whether the stock has pins enough, and the slots room for the leaves of each lateness. */
    private boolean canSeat(List<Slot> slots, int leaves) {
      int pins = slots.size();
      for (int part = 0; part < used.length; part++) {
        pins += (within[part] - used[part]) * reductions[part];
      }
      boolean can = pins >= leaves;
      for (int leaf = 0; leaf < leaves && can; leaf++) {
        if (leaf == 0 || arrivalsNs[leaf] > arrivalsNs[leaf - 1]) {
          int room = 0;
          for (Slot slot : slots) {
            room += reach.mostLeaves(slot.lines(), slot.dueNs() - arrivalsNs[leaf]);
          }
          can = room >= leaves - leaf;
        }
      }
      return can;
    }

    private boolean isKnown() {
      for (int[] recipe : found) {
        if (isWithin(recipe, used)) {
          return true;
        }
      }
      return false;
    }

    private boolean seats(List<Slot> slots, int leaves) {
      boolean seats = slots.size() >= leaves;
      for (int i = 0; i < leaves && seats; i++) {
        seats = slots.get(i).dueNs() >= arrivalsNs[leaves - 1 - i];
      }
      return seats;
    }
  }
}
