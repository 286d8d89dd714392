package dev.maskbook.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Synthesis;
import dev.maskbook.flow.Version;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.run.Figures;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Synthesis beside the best of several ABC scripts, which also proves and measures our netlists.
 */
record SynthBench(Peers peers, Observer observer, Path library, Aim goal, Effort effort) {
  private static final List<String> SUFFIXES = List.of("pla", "blif", "bench", "aig");
  private static final List<String> RATIOS = List.of("area_ratio", "delay_ratio");
  private static final List<String> SUMS = List.of("seconds", "abc_s");

  /**
   * A row for each circuit without registers, in a folder or else generated, and a row of geometric
   * means, total times and their ratio for the PLAs, the rest and all. The balanced goal counts as
   * area.
   */
  static List<Figures> comparison(
      @Nullable Path folder, Settings settings, Peers peers, Observer observer) {
    Path library =
        settings.lib().endsWith(".genlib")
            ? Path.of(settings.lib()).toAbsolutePath()
            : peers.write("pairs.genlib", UserFiles.packed("catalogs", "pairs.genlib").text());
    Aim goal = settings.aim() == Aim.DELAY ? Aim.DELAY : Aim.AREA;
    SynthBench bench = new SynthBench(peers, observer, library, goal, settings.effort());
    List<Path> files = folder == null ? bench.generated() : BenchFiles.of(folder, SUFFIXES);
    Settings own = settings.withLib(library.toString());
    Synthesis.of(Design.of(BenchCircuits.multiplier(16)).with(own), bench.goal, Effort.NORMAL);
    List<Figures> rows = new ArrayList<>();
    for (Path file : files) {
      try {
        Design design = Design.read(file, UserFiles.stem(file), own).watchedBy(observer);
        if (!design.logicAfterPasses().isSequential()) {
          rows.add(bench.row(file, design));
        }
      } catch (InputException refused) {
        observer.warn(refused.diagnostic());
      }
    }
    Predicate<Figures> isPla = row -> String.valueOf(row.get("circuit")).endsWith(".pla");
    List<Figures> totals = new ArrayList<>();
    summarise("PLAs", rows.stream().filter(isPla).toList(), totals);
    summarise("the rest", rows.stream().filter(isPla.negate()).toList(), totals);
    summarise("all", rows, totals);
    rows.addAll(totals);
    return rows;
  }

  private Figures row(Path file, Design design) {
    long start = System.nanoTime();
    Synthesis ours = Synthesis.of(design, goal, effort);
    double seconds = Stopwatch.since(start);
    ours.notes().forEach(observer::warn);
    Figures row =
        new Figures()
            .with("circuit", String.valueOf(file.getFileName()))
            .withRounded("area", ours.gates().area())
            .withRounded("delay", ours.gates().delay())
            .withRounded("seconds", seconds);
    Optional<JsonNode> best = judge("peer", file, "--goal", goal.key());
    if (best.isEmpty()) {
      peers.missing("ABC on " + file.getFileName(), "it needs python3 and Debian's berkeley-abc");
      return row;
    }
    row.withRounded("area_ratio", ours.gates().area() / best.get().get("area").asDouble());
    row.withRounded("delay_ratio", ours.gates().delay() / best.get().get("delay").asDouble());
    row.put("abc_s", best.get().get("seconds").asDouble());
    putTimeRatio(row, seconds, best.get().get("seconds").asDouble());
    row.put(
        "abc_agrees",
        judge("check", file, peers.write("ours.blif", ours.toBlif("bench")))
            .filter(check -> Math.abs(check.get("area").asDouble() - ours.gates().area()) < 0.01)
            .isPresent());
    return row;
  }

  private Optional<JsonNode> judge(String verb, Path circuit, Object... more) {
    return peers.tool(
        "judge-logic", List.of(verb, circuit.toAbsolutePath(), "--lib", library), more);
  }

  private static void summarise(String name, List<Figures> rows, List<Figures> totals) {
    if (!rows.isEmpty()) {
      Figures total = new Figures().with("circuit", name);
      RATIOS.forEach(key -> total.withRounded(key, Statistics.geometricMean(rows, key)));
      SUMS.forEach(key -> total.withRounded(key, Statistics.column(rows, key).sum()));
      List<Figures> compared = rows.stream().filter(row -> row.containsKey("abc_s")).toList();
      putTimeRatio(
          total,
          Statistics.column(compared, "seconds").sum(),
          Statistics.column(compared, "abc_s").sum());
      if (!compared.isEmpty()) {
        total.put(
            "abc_agrees",
            compared.stream().allMatch(row -> Boolean.TRUE.equals(row.get("abc_agrees"))));
      }
      totals.add(total);
    }
  }

  private static void putTimeRatio(Figures row, double ours, double theirs) {
    if (theirs > 0) {
      row.withRounded("time_ratio", ours / theirs);
    }
  }

  private List<Path> generated() {
    Provenance provenance = new Provenance(Version.number(), "none", "none", "none", 1);
    return BenchCircuits.all().stream()
        .map(logic -> peers.write(logic.name() + ".blif", BlifWriter.write(logic, provenance)))
        .toList();
  }
}
