package dev.maskbook.formats.topolog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Edge;
import dev.maskbook.layout.Requests;
import dev.maskbook.prolog.Arithmetic;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a spec says besides its equations: edges, feed-throughs, pairs, orders, sizes and rows. */
final class Facts {
  private static final Map<String, Edge.Facing> EDGES =
      Map.of(
          "leftEdge", Edge.Facing.LEFT,
          "rightEdge", Edge.Facing.RIGHT,
          "topEdge", Edge.Facing.UP,
          "bottomEdge", Edge.Facing.DOWN,
          "left", Edge.Facing.LEFT,
          "right", Edge.Facing.RIGHT,
          "top", Edge.Facing.UP,
          "bottom", Edge.Facing.DOWN);

  /** The functors of all facts. */
  static final List<String> NAMES =
      Stream.concat(
              EDGES.keySet().stream(),
              Stream.of("feed", "pairedSignals", "order", "size", "rows", "mirror"))
          .sorted()
          .toList();

  /**
   * The blocks of one kind that drive a signal; with no kind, those that have no size of their own.
   */
  record Sized(String output, String kind) {}

  /** In least widths of a transistor. */
  private static final int WIDEST = 1_000;

  /** The signals that are only fed through need no equation. */
  final List<Name> feeds = new ArrayList<>();

  final Map<String, Term> orders = new LinkedHashMap<>();
  final Map<Sized, Term> sizes = new LinkedHashMap<>();
  final Map<String, Name> onEdges = new LinkedHashMap<>();
  private final Map<String, Set<Edge.Facing>> edges = new HashMap<>();
  private final List<Term> pairs = new ArrayList<>();
  private final Technology technology;
  private @Nullable Term rows;
  private boolean mirrored;

  Facts(Technology technology) {
    this.technology = technology;
  }

  void note(Term fact) {
    switch (fact.name()) {
      case "mirror" -> mirrored = Signals.arguments(fact, 0, 0).isEmpty();
      case "rows" -> {
        if (rows != null || Signals.integer(Signals.arguments(fact, 1, 1).get(0)) < 1) {
          throw fact.error("Give the number of rows once, as 1 or more.");
        }
        rows = fact;
      }
      case "order" ->
          once(fact, Signals.ordinary(Signals.arguments(fact, 2, 2).get(0)).text(), orders);
      case "size" -> size(fact);
      case "pairedSignals" -> {
        Signals.arguments(fact, 2, 2).forEach(signal -> sides(Signals.ordinary(signal)));
        pairs.add(fact);
      }
      default ->
          Signals.members(Signals.arguments(fact, 1, 1).get(0))
              .forEach(signal -> edge(fact, signal));
    }
  }

  /** Every instance of a module may give the size of a bus that they share, if they agree. */
  private void size(Term fact) {
    String output = Signals.ordinary(Signals.arguments(fact, 3, 4).get(0)).text();
    Sized blocks = new Sized(output, fact.arity() == 4 ? fact.argument(1).name() : "");
    List<Integer> widths = widthsNm(fact);
    Term earlier = sizes.get(blocks);
    if (earlier == null || !widthsNm(earlier).equals(widths)) {
      once(fact, blocks, sizes);
    }
  }

  /** The width that is asked of the transistors of a polarity in one block, if any is. */
  Optional<Integer> widthNm(Sized block, Polarity polarity) {
    return Optional.ofNullable(sizes.getOrDefault(block, sizes.get(new Sized(block.output(), ""))))
        .map(fact -> widthsNm(fact).get(polarity == Polarity.N ? 0 : 1));
  }

  private List<Integer> widthsNm(Term size) {
    return List.of(
        widthNm(size.argument(size.arity() - 2), Polarity.N),
        widthNm(size.argument(size.arity() - 1), Polarity.P));
  }

  private int widthNm(Term width, Polarity polarity) {
    int least = technology.minChannelWidthNm();
    double nm = Arithmetic.value(width) * technology.lambdaNm();
    Optional<String> unlisted = technology.unlistedWidth(polarity, nm);
    if (unlisted.isPresent()) {
      throw width.error(unlisted.get());
    }
    if (nm < least || nm > WIDEST * least || Math.round(nm) % technology.gridNm() != 0) {
      throw width.error(
          "A width is from %s to %s, in steps of %s."
              .formatted(
                  technology.number(least),
                  technology.format(WIDEST * least),
                  technology.format(technology.gridNm())));
    }
    return (int) Math.round(nm);
  }

  /** All of it by the numbers of the nets, with the orders that the blocks have taken up. */
  Requests requests(ToIntFunction<String> net, Map<Integer, List<Integer>> gateOrders) {
    Set<Requests.Aligned> aligned = new LinkedHashSet<>();
    Set<Integer> bottoms = new HashSet<>();
    for (Name feed : feeds) {
      int through = net.applyAsInt(feed.text());
      aligned.add(new Requests.Aligned(through, through));
      bottoms.add(through);
    }
    Set<Integer> tops = new HashSet<>(bottoms);
    for (Term pair : pairs) {
      List<Name> ends = bottomAndTop(pair);
      Requests.Aligned added =
          new Requests.Aligned(
              net.applyAsInt(ends.get(0).text()), net.applyAsInt(ends.get(1).text()));
      if (!bottoms.add(added.bottom()) || !tops.add(added.top())) {
        throw pair.error("One of these signals is already paired or fed through.");
      }
      aligned.add(added);
    }
    Map<Integer, Set<Edge.Facing>> sides = new HashMap<>();
    edges.forEach((signal, facings) -> sides.put(net.applyAsInt(signal), Set.copyOf(facings)));
    int rowCount = rows == null ? 0 : Signals.integer(rows.argument(0));
    return new Requests(sides, List.copyOf(aligned), gateOrders, rowCount, mirrored);
  }

  /** Refuses more rows than there are cells to put in them. */
  void requireCells(IntSupplier cells) {
    if (rows != null && Signals.integer(rows.argument(0)) > cells.getAsInt()) {
      throw new InputException(
          rows.span(),
          "There are more rows than cells, of which there are " + cells.getAsInt() + ".");
    }
  }

  /** The first of a pair is at the bottom, unless their edges say otherwise. */
  private List<Name> bottomAndTop(Term pair) {
    Name first = Signals.name(pair.argument(0));
    Name second = Signals.name(pair.argument(1));
    for (List<Name> ends : List.of(List.of(first, second), List.of(second, first))) {
      Set<Edge.Facing> bottom = sides(ends.get(0));
      Set<Edge.Facing> top = sides(ends.get(1));
      if ((bottom.isEmpty() || bottom.contains(Edge.Facing.DOWN))
          && (top.isEmpty() || top.contains(Edge.Facing.UP))) {
        bottom.add(Edge.Facing.DOWN);
        top.add(Edge.Facing.UP);
        return ends;
      }
    }
    throw pair.error(
        "Paired signals share a column, so one must be at the top edge and the other at the"
            + " bottom.");
  }

  private void edge(Term fact, Term term) {
    Name signal = Signals.ordinary(term);
    if (fact.name().equals("feed")) {
      feeds.add(signal);
      Collections.addAll(sides(signal), Edge.Facing.DOWN, Edge.Facing.UP);
    } else {
      sides(signal).add(requireNonNull(EDGES.get(fact.name())));
    }
  }

  private Set<Edge.Facing> sides(Name signal) {
    onEdges.putIfAbsent(signal.text(), signal);
    return edges.computeIfAbsent(signal.text(), key -> EnumSet.noneOf(Edge.Facing.class));
  }

  private static <K> void once(Term fact, K key, Map<K, Term> facts) {
    Term earlier = facts.putIfAbsent(key, fact);
    if (earlier != null) {
      throw fact.error(
          "The %s of '%s' is already given on line %s."
              .formatted(fact.name(), Signals.name(fact.argument(0)), earlier.span().line()));
    }
  }
}
