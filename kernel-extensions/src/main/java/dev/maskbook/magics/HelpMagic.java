package dev.maskbook.magics;

import dev.maskbook.output.TableBuilder;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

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
      return new Outcome()
          .table(
              new TableBuilder<>("Maskbook's magics", Magics.names())
                  .text("magic", name -> name)
                  .text("what it does", Magics::description)
                  .table(),
              "%help NAME gives a magic's example and options. Any other cell is Java.");
    }
    String bare = topic.replace("%", "");
    String name = Magics.names().contains("%%" + bare) ? "%%" + bare : "%" + bare;
    if (!Magics.names().contains(name)) {
      throw new InputException(
          "There is no magic '" + topic + "'." + Spelling.hint(name, Magics.names()));
    }
    Outcome outcome = new Outcome();
    // One word may name both a line magic and a cell magic.
    Stream.of("%" + bare, "%%" + bare)
        .filter(Magics.names()::contains)
        .forEach(magic -> outcome.text(MagicHelp.of(magic)));
    return outcome;
  }
}
