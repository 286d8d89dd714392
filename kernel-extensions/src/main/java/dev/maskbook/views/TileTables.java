package dev.maskbook.views;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.FinishedDie;
import dev.maskbook.flow.tile.Misfit;
import dev.maskbook.flow.tile.Pinout;
import dev.maskbook.flow.tile.Submission;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Plural;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** A Tiny Tapeout tile as Tablesaw tables. */
public final class TileTables {
  private record Line(String check, String covers, boolean passed) {}

  private TileTables() {}

  /** Every check that a tile goes through, with its outcome. */
  public static Table signoff(Submission tile) {
    Design design = tile.design();
    FinishedDie die = design.die().orElseThrow();
    List<Line> lines = new ArrayList<>();
    for (Row row : Tables.checks(design)) {
      lines.add(
          new Line(row.getString("check"), row.getString("covers"), row.getInt("faults") == 0));
    }
    lines.add(
        new Line(
            "frame",
            "the outline, pins and supply straps of a " + tile.tiles() + " tile",
            design.check().isClean()));
    timed("set-up", die, end -> end.kind().isLate()).ifPresent(lines::add);
    timed("hold", die, Endpoint::isEarly).ifPresent(lines::add);
    timed("pulse widths", die, end -> !end.kind().isLate() && !end.isEarly()).ifPresent(lines::add);
    lines.add(
        new Line(
            "transition times",
            Plural.of(die.gates().nets().size(), "net")
                + " at "
                + Plural.of(die.verdicts().size(), "corner"),
            die.verdicts().values().stream()
                .allMatch(verdict -> verdict.signoff().slowEdges().isEmpty())));
    return new TableBuilder<>("Sign-off of " + design.name(), lines)
        .text("check", Line::check)
        .text("covers", Line::covers)
        .text("result", line -> line.passed ? "passed" : "FAILED")
        .table();
  }

  private static Optional<Line> timed(String check, FinishedDie die, Predicate<Endpoint> among) {
    return die.verdicts().entrySet().stream()
        .flatMap(
            corner ->
                corner.getValue().endpoints().stream()
                    .filter(among)
                    .limit(1)
                    .map(end -> Map.entry(corner.getKey(), end)))
        .min(Comparator.comparingDouble(worst -> worst.getValue().slackNs()))
        .map(
            worst ->
                new Line(
                    check,
                    String.format(
                        Locale.ROOT,
                        "least slack %.3f ns, at %s in the %s corner%s",
                        worst.getValue().slackNs(),
                        worst.getValue().name(),
                        Keys.of(worst.getKey()),
                        worst.getValue().borrowedNs() > 0 ? ", a latch that is open by then" : ""),
                    worst.getValue().isMet()));
  }

  /** What each pin that is used is for. */
  public static Table pinout(Submission tile) {
    return new TableBuilder<>("Pinout of " + tile.design().name(), tile.pinout())
        .text("pin", Pinout.Use::pin)
        .text("direction", Pinout.Use::way)
        .text("signal", Pinout.Use::signal)
        .table();
  }

  /** Where the area of a design that does not fit goes. */
  public static Table modules(Misfit misfit) {
    return new TableBuilder<>("Area by module", misfit.modules())
        .text("module", Misfit.ModuleArea::module)
        .whole("cells", Misfit.ModuleArea::cells)
        .whole("registers", Misfit.ModuleArea::registers)
        .real("area (µm²)", Misfit.ModuleArea::areaUm2)
        .table();
  }
}
