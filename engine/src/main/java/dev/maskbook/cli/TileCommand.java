package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.export.Summary;
import dev.maskbook.flow.tile.Misfit;
import dev.maskbook.flow.tile.Submission;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.CongestionMap;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Keys;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tile",
    description = "Makes a Tiny Tapeout submission from a project's folder, or from any spec.")
final class TileCommand extends Job {
  private static final int MOST_MODULES = 20;
  private static final int MAP_COLUMNS = 60;

  @Parameters(
      paramLabel = "PROJECT|SPEC",
      arity = "1..*",
      description = "A folder with an info.yaml, a spec file, or several Verilog files.")
  private List<Path> specs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for the submission; it is made if need be.")
  private Path folder = Path.of("");

  @Mixin private TileOptions options = new TileOptions();
  @Mixin private SpecOptions reading = new SpecOptions();
  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  Outcome run(Console console) {
    long start = System.nanoTime();
    Settings settings = options.applyTo(reading.applyTo(Settings.DEFAULT));
    Submission tile = Submission.read(specs, settings, options.request(), console);
    Design design = tile.design();
    Optional<Misfit> misfit = tile.misfit();
    Level last = misfit.isPresent() ? Level.GATES : Level.MASKS;
    design.warnings(last).forEach(console::warn);
    Map<String, Object> result = new LinkedHashMap<>(Summary.of(design, last));
    result.put("tiles", tile.tiles());
    result.put("period_ns", tile.periodNs());
    result.put("fits", misfit.isEmpty());
    result.put("labels", List.of());
    result.put("files", List.of());
    String text =
        misfit.map(lack -> describe(lack, result)).orElseGet(() -> submit(tile, result, console));
    result.put("seconds", secondsSince(start));
    return new Outcome(Boolean.TRUE.equals(result.get("met")) ? DONE : FAULTS, result, text);
  }

  private String submit(Submission tile, Map<String, Object> result, Console console) {
    Map<String, String> pinout = new LinkedHashMap<>();
    tile.pinout().forEach(use -> pinout.put(use.pin(), use.signal()));
    result.put("pinout", pinout);
    result.put("faults", tile.faults());
    result.put("met", tile.isInTime() && tile.faults().isEmpty());
    if (!tile.isInTime()) {
      tile.fastestPeriodNs().ifPresent(ns -> result.put("fastest_period_ns", ns));
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "%s: %s cells of %,.0f µm² fill %.0f%% of it; design rules, LVS and the frame are"
                + " clean.",
            tile,
            result.get("gates"),
            tile.design().die().orElseThrow().cellAreaUm2(),
            100 * (Double) result.getOrDefault("fill", 0.0)));
    lines.add(slacks(tile.design()));
    lines.add(tile.verdict());
    lines.addAll(tile.faults());
    if (tile.faults().isEmpty()) {
      Submission.Written written = tile.export(folder, files.overwrite());
      written.notes().forEach(note -> console.warn(new Diagnostic(note)));
      List<String> names = written.files().stream().map(Path::toString).toList();
      result.put("files", names);
      lines.addAll(names);
    } else {
      lines.add("No submission was written.");
    }
    return String.join("\n", lines);
  }

  private static String slacks(Design design) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("corner", "set-up slack (ns)", "hold slack (ns)"));
    design
        .die()
        .orElseThrow()
        .verdicts()
        .forEach(
            (corner, verdict) ->
                rows.add(
                    List.of(
                        Keys.of(corner), slack(verdict.worstSetup()), slack(verdict.worstHold()))));
    return TextTable.of(rows, true);
  }

  private static String slack(Optional<Endpoint> worst) {
    return worst.map(end -> String.format(Locale.ROOT, "%.3f", end.slackNs())).orElse("-");
  }

  private static String describe(Misfit misfit, Map<String, Object> result) {
    result.put("met", false);
    misfit.tiles().ifPresent(size -> result.put("needed_tiles", size));
    Map<String, Double> areas = new LinkedHashMap<>();
    misfit.modules().forEach(module -> areas.put(module.module(), module.areaUm2()));
    result.put("module_areas_um2", areas);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("module", "cells", "registers", "area (µm²)"));
    for (Misfit.ModuleArea module : misfit.modules().stream().limit(MOST_MODULES).toList()) {
      rows.add(
          List.of(
              module.module(),
              String.valueOf(module.cells()),
              String.valueOf(module.registers()),
              String.format(Locale.ROOT, "%,.0f", module.areaUm2())));
    }
    return misfit
        + "\n"
        + TextTable.of(rows, true)
        + "\nThe demand for tracks, in tenths of their supply; # is more than there are:\n"
        + picture(misfit.congestion())
        + "No submission was written.";
  }

  /** A character is about twice as high as it is wide. */
  private static String picture(CongestionMap map) {
    Box area = map.area();
    int rows = (int) Math.max(1, (long) MAP_COLUMNS * area.height() / area.width() / 2);
    StringBuilder text = new StringBuilder();
    for (int row = rows - 1; row >= 0; row--) {
      for (int column = 0; column < MAP_COLUMNS; column++) {
        double use =
            map.at(
                new Point(
                    area.left() + (int) ((column + 0.5) * area.width() / MAP_COLUMNS),
                    area.bottom() + (int) ((row + 0.5) * area.height() / rows)));
        text.append(use > 1 ? '#' : Character.forDigit((int) Math.min(9, 10 * use), 10));
      }
      text.append('\n');
    }
    return text.toString();
  }
}
