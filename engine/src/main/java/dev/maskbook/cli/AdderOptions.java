package dev.maskbook.cli;

import dev.maskbook.adders.Adder;
import dev.maskbook.adders.Kind;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a generated adder, for commands and magics. */
public final class AdderOptions {
  /** The help for a parameter that names a kind. */
  public static final String KINDS =
      "ripple, carry-skip, carry-select, carry-increment, sklansky, kogge-stone, brent-kung,"
          + " han-carlson, redundant, serial, search, or a .prefix file.";

  @Option(
      names = "--depth",
      paramLabel = "D",
      description = "The most levels of nodes; search aims for it (default: the least).")
  private @Nullable Integer depth;

  @Option(
      names = "--arrivals",
      split = ",",
      paramLabel = "L",
      description = "For search: the level at which each bit arrives, from bit 0.")
  private List<Integer> arrivals = new ArrayList<>();

  @Option(
      names = "--block",
      paramLabel = "N",
      description = "The bits in each block of carry-skip, -select and -increment.")
  private @Nullable Integer block;

  /**
   * The adder of a kind, or of a file that holds a prefix graph.
   *
   * @param name null for one made from the kind and width, or from the file's name
   */
  public Design design(
      @Nullable String name,
      String kind,
      @Nullable Integer width,
      Settings settings,
      Monitor monitor) {
    if (Kind.find(kind).isEmpty() && (kind.contains(".") || kind.contains("/"))) {
      return typed(name, Path.of(kind), width, settings, monitor);
    }
    Kind known = Kind.named(kind);
    if (width == null && arrivals.isEmpty()) {
      throw new InputException("Say how many bits the adder has, with --width N.");
    }
    Adder.Options options =
        new Adder.Options(
            known, width != null ? width : arrivals.size(), given(depth), arrivals, given(block));
    return Adders.of(name != null ? name : options.name(), options, settings, monitor);
  }

  /** Every kind at every width, each with those of the options that apply to it. */
  public List<Adder.Options> sweep(List<Kind> kinds, List<Integer> widths) {
    if ((depth != null || !arrivals.isEmpty()) && !kinds.contains(Kind.SEARCH)) {
      throw new InputException("--depth and --arrivals are for search, which is not compared.");
    }
    if (block != null && kinds.stream().noneMatch(Kind::hasBlocks)) {
      throw new InputException("None of these kinds has blocks, so --block does not apply.");
    }
    return kinds.stream()
        .flatMap(kind -> widths.stream().map(width -> applicable(kind, width)))
        .toList();
  }

  Adder.Options applicable(Kind kind, int width) {
    boolean searches = kind == Kind.SEARCH;
    return new Adder.Options(
        kind,
        width,
        given(searches ? depth : null),
        searches ? arrivals : List.of(),
        given(kind.hasBlocks() ? block : null));
  }

  private Design typed(
      @Nullable String name,
      Path file,
      @Nullable Integer width,
      Settings settings,
      Monitor monitor) {
    if (block != null || !arrivals.isEmpty()) {
      throw new InputException("--block and --arrivals do not apply to a typed prefix graph.");
    }
    Design design =
        Adders.prefix(
            name != null ? name : UserFiles.stem(file), UserFiles.text(file), settings, monitor);
    Adder adder = Adders.behind(design).orElseThrow();
    if (width != null && width != adder.width()) {
      throw new InputException(
          file + " has " + Plural.of(adder.width(), "bit") + ", not " + width + ".");
    }
    given(depth).ifPresent(adder::requireDepth);
    return design;
  }

  private static OptionalInt given(@Nullable Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }
}
