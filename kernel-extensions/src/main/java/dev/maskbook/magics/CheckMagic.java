package dev.maskbook.magics;

import dev.maskbook.display.FaultViews;
import dev.maskbook.flow.CrossCheck;
import dev.maskbook.flow.Design;
import dev.maskbook.geometry.Box;
import dev.maskbook.logic.Verdict;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.Mismatch;
import dev.maskbook.masks.Violation;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.source.InputException;
import dev.maskbook.views.Tables;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

@Command(
    name = "%check",
    description = "Marks what is wrong with a design's masks, alone or against another's circuit.",
    footer = {"Examples:", "  %%check adder", "  %%check drawn --against adder"})
final class CheckMagic extends DesignMagic {
  /** In wider masks than this a fault is too small to see, so the first few get close-ups. */
  private static final int WIDEST_LEGIBLE_LAMBDA = 300;

  private static final int CLOSE_UPS = 2;

  /** A fault or two in the right circuit gives fewer than this, and another circuit far more. */
  private static final int MOST_DIFFERENCES = 20;

  @Option(
      names = "--against",
      paramLabel = "B",
      description =
          "A design, or a spec, mask or SPICE file, whose circuit the masks should hold. Says"
              + " whether they compute its function, and names the nets that are open or shorted.")
  private @Nullable String against;

  @Option(
      names = "--zoom",
      paramLabel = "N",
      description = "Only a close-up of the fault with this mark.")
  private @Nullable Integer zoom;

  @Option(
      names = "--all",
      description = "With --against: list the differences even if there are more than 20.")
  private boolean all;

  @Override
  Outcome run(Design design, Context context) {
    CrossCheck cross =
        against == null
            ? null
            : Context.isFile(against)
                ? CrossCheck.of(design, Path.of(against))
                : CrossCheck.of(design, context.design(against));
    boolean isSpared =
        cross != null && !all && zoom == null && cross.mismatches().size() > MOST_DIFFERENCES;
    List<Mismatch> mismatches = cross == null || isSpared ? List.of() : cross.mismatches();
    List<Violation> faults =
        cross == null || isSpared ? design.check().violations() : cross.withThoseOf(design);
    Masks masks = design.masks();
    IntFunction<Shown> closeUp =
        index -> FaultViews.closeUp(masks, faults, mismatches, index, context.monitor());
    if (zoom != null) {
      if (zoom < 1 || zoom > faults.size()) {
        String marks =
            faults.isEmpty() ? "the masks are clean" : "they run from 1 to " + faults.size();
        throw new InputException("There is no mark " + zoom + ": " + marks + ".");
      }
      return new Outcome().show(closeUp.apply(zoom - 1));
    }
    Table checks = Tables.checks(design);
    Outcome outcome = new Outcome();
    if (cross != null) {
      outcome.show(Html.verdict(cross.function(), cross.verdict() == Verdict.EQUIVALENT));
      Row row = checks.appendRow();
      row.setString("check", "against " + against);
      row.setString("covers", "every net and transistor, with its size");
      row.setInt("faults", cross.mismatches().size());
    }
    outcome.table(
        checks, isSpared ? "So many differences suggest another circuit. --all lists them." : "");
    if (!faults.isEmpty()) {
      outcome.table(
          FaultViews.table("Violations in " + design.name(), faults, design.technology()));
      outcome.show(FaultViews.overview(masks, faults, mismatches, context.monitor()));
      Box whole = masks.bounds();
      if (design.technology().toLambda(Math.max(whole.width(), whole.height()))
          > WIDEST_LEGIBLE_LAMBDA) {
        IntStream.range(0, faults.size())
            .filter(i -> !faults.get(i).place().equals(whole))
            .limit(CLOSE_UPS)
            .mapToObj(closeUp)
            .forEach(outcome::show);
      }
    }
    return outcome;
  }
}
