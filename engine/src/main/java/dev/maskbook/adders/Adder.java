package dev.maskbook.adders;

import dev.maskbook.logic.Logic;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Plural;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A generated adder, proved to add. Its ports are {@code a[i]}, {@code b[i]} and {@code out[i]},
 * with one more output than the width.
 */
public final class Adder {
  static final Limit BITS = new Limit("Adders", 256, "bits");
  public static final int MOST_BITS = BITS.asInt();

  /** The latest that a bit may arrive, in levels. */
  public static final int LATEST = 1000;

  /** What {@link #kind} says of a graph that the user typed. */
  static final String TYPED = "prefix";

  /**
   * What to generate.
   *
   * @param depth for {@code search}, the limit; without one, the least possible
   * @param arrivals for {@code search}, the level at which each bit arrives, from bit 0; or none
   * @param block for the kinds with blocks, their size; without one, the fastest sizes
   */
  public record Options(
      Kind kind, int width, OptionalInt depth, List<Integer> arrivals, OptionalInt block) {
    public Options {
      arrivals = List.copyOf(arrivals);
      require(
          width >= 1 && width <= MOST_BITS,
          "An adder has 1 to " + MOST_BITS + " bits, not " + width + ".");
      require(
          kind == Kind.SEARCH || arrivals.isEmpty(),
          "Only search takes arrival times in levels, not " + kind.key() + ".");
      require(
          arrivals.isEmpty() || arrivals.size() == width,
          "There are %s for %s."
              .formatted(Plural.of(arrivals.size(), "arrival time"), Plural.of(width, "bit")));
      require(
          arrivals.stream().allMatch(level -> level >= 0 && level <= LATEST),
          "An arrival time is a level from 0 to " + LATEST + ".");
      require(depth.orElse(0) >= 0, "A depth cannot be negative.");
      require(
          kind.hasBlocks() || block.isEmpty(),
          "Only carry-skip, carry-select and carry-increment have blocks, not " + kind.key() + ".");
      require(block.orElse(1) >= 1, "A block has at least 1 bit.");
    }

    public static Options of(String kind, int width) {
      return new Options(
          Kind.named(kind), width, OptionalInt.empty(), List.of(), OptionalInt.empty());
    }

    public Options withDepth(int limit) {
      return new Options(kind, width, OptionalInt.of(limit), arrivals, block);
    }

    public Options withArrivals(List<Integer> levels) {
      return new Options(kind, width, depth, levels, block);
    }

    public Options withBlock(int bits) {
      return new Options(kind, width, depth, arrivals, OptionalInt.of(bits));
    }

    /** A name for the design, such as {@code kogge_stone32}. */
    public String name() {
      return kind.key().replace('-', '_') + width;
    }

    private static void require(boolean condition, String complaint) {
      if (!condition) {
        throw new InputException(complaint);
      }
    }
  }

  private interface Proof {
    boolean holds(Logic logic, int width, Monitor monitor);
  }

  private final String kind;
  private final int width;
  private final Structure structure;
  private final @Nullable PrefixGraph graph;

  private Adder(
      String kind,
      int width,
      Structure structure,
      @Nullable PrefixGraph graph,
      Proof proof,
      Monitor monitor) {
    if (!proof.holds(structure.logic(), width, monitor)) {
      throw new CompilerFault(
          "The " + kind + " adder of " + Plural.of(width, "bit") + " does not add.");
    }
    this.kind = kind;
    this.width = width;
    this.structure = structure;
    this.graph = graph;
  }

  /** Generates an adder and proves it. Only {@code search} uses the seed. */
  public static Adder of(String name, Options options, long seed, Monitor monitor) {
    int width = options.width();
    String kind = options.kind().key();
    List<Integer> arrivals =
        options.arrivals().isEmpty() ? Collections.nCopies(width, 0) : options.arrivals();
    ClassicGraphs classic = new ClassicGraphs(arrivals);
    Function<PrefixGraph, Adder> prefix = graph -> of(name, kind, graph, monitor);
    BiFunction<Structure, Proof, Adder> other =
        (made, proof) -> new Adder(kind, width, made, null, proof, monitor);
    return switch (options.kind()) {
      case RIPPLE -> prefix.apply(classic.ripple());
      case CARRY_SKIP -> prefix.apply(classic.carrySkip(BlockSizes.starts(options)));
      case CARRY_INCREMENT -> prefix.apply(classic.carryIncrement(BlockSizes.starts(options)));
      case SKLANSKY -> prefix.apply(classic.sklansky());
      case KOGGE_STONE -> prefix.apply(classic.koggeStone());
      case BRENT_KUNG -> prefix.apply(classic.brentKung());
      case HAN_CARLSON -> prefix.apply(classic.hanCarlson());
      case SEARCH -> prefix.apply(PrefixSearch.of(arrivals, options.depth(), seed, monitor));
      case CARRY_SELECT ->
          other.apply(SelectAdder.of(name, BlockSizes.starts(options)), AdditionProof::ofBinary);
      case REDUNDANT -> other.apply(RedundantAdder.of(name, width), AdditionProof::ofSignedDigits);
      case SERIAL -> other.apply(SerialAdder.of(name, width), AdditionProof::ofSerial);
    };
  }

  /** The adder of a graph that the user gave. */
  public static Adder of(String name, PrefixGraph graph, Monitor monitor) {
    return of(name, TYPED, graph, monitor);
  }

  private static Adder of(String name, String kind, PrefixGraph graph, Monitor monitor) {
    Structure made = PrefixAdder.of(name, graph, monitor);
    return new Adder(kind, graph.width(), made, graph, AdditionProof::ofBinary, monitor);
  }

  public String kind() {
    return kind;
  }

  public int width() {
    return width;
  }

  public Logic logic() {
    return structure.logic();
  }

  /** The number of cells that work on carries. */
  public int nodes() {
    return structure.nodes();
  }

  /** The most of those cells on one path, after any arrival time. */
  public int depth() {
    return structure.depth();
  }

  /** The most of those cells, or multiplexers, that read one signal. */
  public int fanout() {
    return structure.fanout();
  }

  /** The clocks that one addition takes after loading; 1 unless the adder is serial. */
  public int cycles() {
    return logic().isSequential() ? width : 1;
  }

  /** Refuses an adder that is deeper than a limit. */
  public void requireDepth(int limit) {
    Options.require(
        depth() <= limit,
        ("This %s adder of %s bits has depth %s, over the limit of %s. Only search aims for a"
                + " depth.")
            .formatted(kind, width, depth(), limit));
  }

  /** Empty for {@code carry-select}, {@code redundant} and {@code serial}. */
  public Optional<PrefixGraph> graph() {
    return Optional.ofNullable(graph);
  }

  @Override
  public String toString() {
    return "%s, %s: %s, depth %s, fanout %s"
        .formatted(kind, Plural.of(width, "bit"), Plural.of(nodes(), "node"), depth(), fanout());
  }
}
