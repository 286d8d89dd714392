package dev.maskbook.cli;

import dev.maskbook.flow.Settings;
import dev.maskbook.flow.tile.TileRequest;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a Tiny Tapeout tile. */
public final class TileOptions {
  @Option(
      names = "--tiles",
      paramLabel = "SIZE",
      description = "The size, such as 1x2 (default: the project's, or 1x1).")
  private @Nullable String tiles;

  @Option(
      names = "--name",
      paramLabel = "N",
      description = "The top cell is tt_um_N (default: the design's name).")
  private @Nullable String name;

  @Option(
      names = "--lib",
      paramLabel = "L",
      description =
          "The cells: sky130_fd_sc_hd (default), or static-cmos or a catalog to generate them.")
  private @Nullable String lib;

  @Option(
      names = "--pdk",
      paramLabel = "DIR",
      description = "The folder that holds sky130A (default $PDK_ROOT).")
  private @Nullable String pdk;

  @Option(
      names = "--period",
      paramLabel = "NS",
      description = "The clock's period (default: the project's, or 20).")
  private @Nullable Double periodNs;

  @Option(
      names = "--sdc",
      paramLabel = "FILE",
      description = "Constraints on the tile's own ports, in place of the usual flow's.")
  private @Nullable Path sdc;

  @Option(
      names = "--effort",
      paramLabel = "E",
      description = "How long synthesis searches: low, normal (default) or high.")
  private @Nullable String effort;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice (default 1).")
  private @Nullable Long seed;

  @Option(names = "--title", paramLabel = "TEXT", description = "The title, for info.yaml.")
  private @Nullable String title;

  @Option(names = "--author", paramLabel = "TEXT", description = "The author, for info.yaml.")
  private @Nullable String author;

  @Option(
      names = "--license",
      paramLabel = "FILE",
      description = "The licence to hand in (default: the project's).")
  private @Nullable Path license;

  @Option(
      names = "--no-clock-gating",
      description = "Give enabled registers multiplexers, and no gated clocks.")
  private boolean ungated;

  public Settings applyTo(Settings before) {
    Settings settings = pdk == null ? before : before.withPdk(pdk);
    settings = effort == null ? settings : settings.withEffort(effort);
    settings = ungated ? settings.withClockGating(false) : settings;
    return seed == null ? settings : settings.withSeed(seed);
  }

  public TileRequest request() {
    Map<String, String> texts = new TreeMap<>();
    Optional.ofNullable(title).ifPresent(text -> texts.put("title", text));
    Optional.ofNullable(author).ifPresent(text -> texts.put("author", text));
    return new TileRequest(
        Optional.ofNullable(tiles),
        Optional.ofNullable(name),
        Optional.ofNullable(lib),
        Optional.ofNullable(periodNs),
        Optional.ofNullable(sdc),
        texts,
        Optional.ofNullable(license),
        Optional.empty());
  }
}
