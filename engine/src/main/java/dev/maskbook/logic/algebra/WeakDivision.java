package dev.maskbook.logic.algebra;

import dev.maskbook.library.Library;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decomposes a network by algebraic division (Bartlett, Cohen, de Geus and Hachtel, "Synthesis and
 * Optimization of Multilevel Logic under Timing Constraints", figure 5). Subexpressions that
 * several functions share become nodes, those left with one reader are collapsed, and then each
 * function is factored. The merit of a divisor is what it saves in the library's gates and pins.
 */
public final class WeakDivision {
  private static final int CANDIDATES = 60;
  private static final int MOST_PASSED_OVER = 12;
  private static final int LITERALS_PER_CANDIDATE = 12;
  private static final int MOST_COLLAPSED_CUBES = 64;

  /** One pass takes no divisor with less than this share of the best one's merit. */
  private static final double LEAST_SHARE = 0.8;

  private static final double NOISE = 1e-9;

  /** Which divisors are looked for. */
  public enum Divisors {
    /** Distillation. */
    KERNELS,
    /** Condensation. */
    CUBES,
    BOTH
  }

  /**
   * How to divide.
   *
   * @param distilAbove with both kinds of divisor, cubes wait until no kernel has this much merit
   * @param allLevels whether kernels above level 0 count
   * @param complements whether the complement of each divisor is substituted too
   * @param sharedFirst whether, as in the paper, divisors of one function wait for factoring
   */
  public record Options(
      Divisors divisors,
      double distilAbove,
      boolean allLevels,
      boolean complements,
      boolean sharedFirst,
      DelayLimit limit) {
    static final Options AREA = new Options(Divisors.BOTH, 0, false, true, true, DelayLimit.NONE);
    public static final Options DELAY =
        AREA.withLimit(DelayLimit.of(DelayLimit.Critical.INITIAL, DelayModel.UNIT));

    public Options withLimit(DelayLimit other) {
      return new Options(divisors, distilAbove, allLevels, complements, sharedFirst, other);
    }
  }

  /**
   * A row of the kernel table.
   *
   * @param plain the functions that it divides
   * @param complemented those that its complement divides
   * @param tooLate those that lack the slack for it
   * @param node the node that it became, or empty if it was passed over
   */
  public record Divisor(
      int pass,
      String kind,
      String expression,
      List<String> plain,
      List<String> complemented,
      List<String> tooLate,
      double merit,
      String node) {}

  /**
   * The divided logic, with a named signal for each node.
   *
   * @param table the best divisors of the first pass, and all that were chosen
   * @param cost the estimate of gates and pins, in which a two-input gate counts 4
   */
  public record Result(
      Logic logic,
      List<Divisor> table,
      double initialCost,
      double cost,
      double initialDelay,
      double delay) {}

  /** What substituting a divisor would do. */
  private record Offer(
      Sum divisor,
      int literal,
      Map<Integer, Sum> changes,
      BitSet plain,
      BitSet complemented,
      BitSet tooLate,
      double merit) {}

  private final SopNetwork network;
  private final Options options;
  private final Prices prices;
  private final Slacks slacks;
  private final Candidates candidates;
  private final Monitor monitor;
  private final Map<Sum, Integer> existing = new HashMap<>();
  private final Set<Sum> refused = new HashSet<>();
  private final List<Divisor> table = new ArrayList<>();
  private int pass;

  private WeakDivision(SopNetwork network, Library library, Options options, Monitor monitor) {
    this.network = network;
    this.options = options;
    this.monitor = monitor;
    prices = new Prices(library, options.limit().model());
    slacks = new Slacks(network, prices, options.limit());
    candidates = new Candidates(network, options.allLevels());
  }

  /**
   * Divides the logic between a network's registers. The first divisors often slow a network that
   * the later ones speed up, so under a limit a free division counts too, if it ends in time.
   */
  public static Result of(Logic logic, Library library, Options options, Monitor monitor) {
    Result strict = new WeakDivision(Nodes.of(logic, monitor), library, options, monitor).run();
    DelayLimit limit = options.limit();
    if (limit.critical() == DelayLimit.Critical.NEVER) {
      return strict;
    }
    SopNetwork network = Nodes.of(logic, monitor);
    Slacks judge = new Slacks(network, new Prices(library, limit.model()), limit);
    DelayLimit none =
        new DelayLimit(DelayLimit.Critical.NEVER, limit.model(), 0, limit.arrivals(), List.of());
    Result free = new WeakDivision(network, library, options.withLimit(none), monitor).run();
    boolean keepsUp =
        limit.critical() != DelayLimit.Critical.CURRENT
            || free.delay() <= strict.delay() + limit.allowance();
    return free.cost() < strict.cost() && keepsUp && judge.holds() ? free : strict;
  }

  private Result run() {
    double initialCost = prices.cost(network);
    double initialDelay = slacks.delay();
    divide(options.sharedFirst());
    collapse();
    divide(false);
    network.sweep();
    slacks.forward();
    double cost = prices.cost(network);
    return new Result(
        network.toLogic(), List.copyOf(table), initialCost, cost, initialDelay, slacks.delay());
  }

  private void divide(boolean onlyShared) {
    refused.clear();
    boolean progress = true;
    while (progress) {
      monitor.progress(onlyShared ? "Decomposing" : "Factoring", pass / (pass + 20.0));
      List<Offer> offers = offers(onlyShared);
      pass++;
      progress = false;
      double least = offers.isEmpty() ? 0 : Math.max(NOISE, LEAST_SHARE * offers.get(0).merit());
      for (Offer offer : offers) {
        String node = "";
        Offer taken = offer;
        if (offer.merit() >= least) {
          // A divisor that has kept its merit is disjoint from those substituted before it.
          Offer now = progress ? offer(offer.divisor()) : offer;
          if (now.merit() >= offer.merit() - NOISE) {
            progress = true;
            taken = now;
            node = substitute(now);
          }
        }
        if ((pass == 1 && table.size() < MOST_PASSED_OVER) || !node.isEmpty()) {
          table.add(row(taken, node));
        }
      }
    }
  }

  private List<Offer> offers(boolean onlyShared) {
    int[] nodes = network.order();
    int literals = 0;
    existing.clear();
    for (int node : nodes) {
      existing.putIfAbsent(network.sum(node), node);
      literals += network.sum(node).literals();
    }
    int most = CANDIDATES + literals / LITERALS_PER_CANDIDATE + refused.size();
    List<Offer> offers = new ArrayList<>();
    if (options.divisors() != Divisors.CUBES) {
      price(candidates.distilled(nodes, onlyShared, most), offers);
    }
    boolean waits =
        options.distilAbove() > 0
            && offers.stream().anyMatch(offer -> offer.merit() >= options.distilAbove());
    if (options.divisors() != Divisors.KERNELS && !waits) {
      price(candidates.condensed(nodes, onlyShared, most / 2), offers);
    }
    offers.sort(Comparator.comparingDouble(offer -> -offer.merit()));
    return offers;
  }

  private void price(List<Sum> divisors, List<Offer> offers) {
    for (Sum divisor : divisors) {
      monitor.checkpoint();
      if (!refused.contains(divisor)) {
        offers.add(offer(divisor));
      }
    }
  }

  /** The paper's equations 5 and 6. */
  private Offer offer(Sum divisor) {
    Sum complement = options.complements() ? complement(divisor) : null;
    int literal = implemented(divisor, complement);
    int node = Literal.node(literal);
    double merit = node < network.size() ? 0 : -prices.cost(divisor);
    Map<Integer, Sum> changes = new LinkedHashMap<>();
    BitSet plain = new BitSet();
    BitSet complemented = new BitSet();
    BitSet readers = candidates.readersOfAll(divisor);
    readers.clear(node);
    int pins = 0;
    for (int reader = readers.nextSetBit(0); reader >= 0; reader = readers.nextSetBit(reader + 1)) {
      Sum first = network.sum(reader).substituted(divisor, literal);
      Sum divided = first == null ? network.sum(reader) : first;
      Sum second =
          complement == null ? null : divided.substituted(complement, Literal.not(literal));
      Sum result = second != null ? second : first;
      if (result != null && prices.cost(result) < prices.cost(network.sum(reader))) {
        plain.set(reader, first != null);
        complemented.set(reader, second != null);
        changes.put(reader, result);
        pins += result.uses(literal) + result.uses(Literal.not(literal));
      }
    }
    BitSet tooLate = new BitSet();
    for (Map.Entry<Integer, Sum> change : changes.entrySet()) {
      if (slacks.allows(change.getKey(), change.getValue(), node, divisor, pins)) {
        merit += prices.cost(network.sum(change.getKey())) - prices.cost(change.getValue());
      } else {
        tooLate.set(change.getKey());
      }
    }
    changes.keySet().removeIf(tooLate::get);
    return new Offer(divisor, literal, changes, plain, complemented, tooLate, merit);
  }

  private static @Nullable Sum complement(Sum divisor) {
    Sum complement = divisor.literals() > 8 ? null : divisor.complement(6);
    return complement == null || complement.literals() < 2 ? null : complement;
  }

  /** The literal of a node that is the divisor or its complement, or else that of the next node. */
  private int implemented(Sum divisor, @Nullable Sum complement) {
    Integer same = existing.get(divisor);
    if (same != null && network.sum(same).equals(divisor)) {
      return Literal.of(same);
    }
    Integer opposite = complement == null ? null : existing.get(complement);
    return opposite != null && network.sum(opposite).equals(complement)
        ? Literal.not(Literal.of(opposite))
        : Literal.of(network.size());
  }

  private String substitute(Offer offer) {
    int node = Literal.node(offer.literal());
    if (node == network.size()) {
      existing.put(offer.divisor(), network.add(offer.divisor(), null));
    }
    if (slacks.attempt(offer.changes())) {
      return network.text(offer.literal());
    }
    refused.add(offer.divisor());
    network.release(node);
    return "";
  }

  private void collapse() {
    network.sweep();
    for (int node : network.order()) {
      monitor.checkpoint();
      if (!network.isOutput(node) && network.readers(node).cardinality() == 1) {
        int reader = network.readers(node).nextSetBit(0);
        Sum sum = network.sum(reader);
        // A complement would not multiply out to what was divided, and several uses are sharing.
        boolean once =
            sum.uses(Literal.of(node)) == 1 && sum.uses(Literal.not(Literal.of(node))) == 0;
        Sum flat = once ? network.collapsed(node, reader, MOST_COLLAPSED_CUBES) : null;
        if (flat != null) {
          slacks.attempt(Map.of(reader, flat));
        }
      }
    }
  }

  private Divisor row(Offer offer, String node) {
    return new Divisor(
        pass,
        offer.divisor().size() > 1 ? "kernel" : "cube",
        network.text(offer.divisor()),
        names(offer.plain()),
        names(offer.complemented()),
        names(offer.tooLate()),
        offer.merit(),
        node);
  }

  private List<String> names(BitSet nodes) {
    return nodes.stream().mapToObj(node -> network.name(node).text()).toList();
  }
}
