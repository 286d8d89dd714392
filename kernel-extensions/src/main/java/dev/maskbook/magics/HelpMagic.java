package dev.maskbook.magics;

import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

@Command(
    name = "%help",
    description = "Lists the magics, or explains one.",
    footer = {"Example:", "  %%help masks"})
final class HelpMagic implements Magic {
  @Parameters(arity = "0..1", paramLabel = "MAGIC", description = "A magic's name.")
  private @Nullable String topic;

  @Override
  public Outcome run(Context context) {
    if (topic == null) {
      return Outcome.showing(
          Html.table(
              Table.create(
                  "Maskbook's magics",
                  StringColumn.create("magic", Magics.names()),
                  StringColumn.create(
                      "what it does",
                      Magics.names().stream()
                          .map(
                              name ->
                                  Magics.parser(name)
                                      .getCommandSpec()
                                      .usageMessage()
                                      .description()[0]))),
              "%help NAME gives a magic's options. Any other cell is Java."));
    }
    String bare = topic.replace("%", "");
    String name = Magics.names().contains("%%" + bare) ? "%%" + bare : "%" + bare;
    if (!Magics.names().contains(name)) {
      throw new InputException(
          "There is no magic '" + topic + "'." + Spelling.hint(name, Magics.names()));
    }
    return Outcome.showing(Shown.text(Magics.parser(name).getUsageMessage()));
  }
}
