package dev.maskbook.magics;

import dev.maskbook.flow.Design;
import dev.maskbook.views.Html;
import dev.maskbook.views.Shown;
import dev.maskbook.views.Tables;
import dev.maskbook.views.Views;
import picocli.CommandLine.Command;

@Command(
    name = "%check",
    description = "Shows what the checks of a design's masks found.",
    footer = {"Example:", "  %%check adder"})
final class CheckMagic extends DesignMagic {
  @Override
  Outcome run(Design design, Context context) {
    Shown checks = Html.table(Tables.checks(design));
    return design.check().isClean()
        ? Outcome.showing(checks)
        : Outcome.showing(
            checks, Html.table(Tables.violations(design)), Views.masks(design, context.monitor()));
  }
}
