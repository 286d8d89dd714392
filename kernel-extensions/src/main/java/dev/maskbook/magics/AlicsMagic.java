package dev.maskbook.magics;

import dev.maskbook.alics.Alics;
import dev.maskbook.cli.SpecOptions;
import dev.maskbook.flow.AlicsPrograms;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Source;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "%%alics",
    description =
        "Compiles the function that an ALICS program ends with, and shows the masks. A cell may"
            + " also just declare things for later cells, or yield a constant.",
    footer = {
      "Example:",
      "  %%%%alics parity --style tree",
      "  FUNC odd = ([]BIT x) BIT :",
      "    IF LWB x = UPB x THEN x[LWB x] ELSE x[UPB x] XOR odd(x[UPB x - 1 : LWB x]) FI;",
      "  FUNC parity = ([7:0]BIT x) BIT : odd(x);",
      "  parity"
    })
final class AlicsMagic extends CellMagic.OfLogic {
  @Mixin private SpecOptions.Top top = new SpecOptions.Top();

  /** The variable under which the declarations pass from cell to cell. */
  private static final String DECLARATIONS = "alicsDeclarations";

  @Option(names = "--fresh", description = "Forget the declarations of earlier cells.")
  private boolean fresh;

  @Override
  Outcome run(String name, Source source, Settings settings, Context context) {
    Alics program =
        !fresh && context.values().get(DECLARATIONS) instanceof Alics earlier
            ? earlier.then(source)
            : Alics.parse(source);
    Outcome outcome = new Outcome().keep(DECLARATIONS, program);
    Optional<Alics.Note> note = AlicsPrograms.note(program, settings, context.monitor());
    if (note.isPresent()) {
      return outcome.warnings(note.get().warnings()).text(note.get().text());
    }
    Design design = AlicsPrograms.design(name, program, settings);
    return outcome.compile(design, context.monitor()).keep(name, design);
  }

  @Override
  Settings settings(Context context) {
    return top.applyTo(super.settings(context));
  }
}
