package dev.maskbook.magics;

import dev.maskbook.alics.Alics;
import dev.maskbook.cli.DesignOptions;
import dev.maskbook.flow.AlicsPrograms;
import dev.maskbook.source.Source;
import dev.maskbook.views.Html;
import dev.maskbook.views.Shown;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
final class AlicsMagic implements Magic {
  /** The variable under which the declarations pass from cell to cell. */
  private static final String DECLARATIONS = "alicsDeclarations";

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The design's name, and its Java variable (default: design).")
  private String name = "design";

  @Option(names = "--fresh", description = "Forget the declarations of earlier cells.")
  private boolean fresh;

  @Mixin private DesignOptions options = new DesignOptions();

  @Override
  public Outcome run(Context context) {
    Source source = context.body().rest(name, context.body().start());
    Alics program =
        !fresh && context.values().get(DECLARATIONS) instanceof Alics earlier
            ? earlier.then(source)
            : Alics.parse(source);
    Map<String, Object> made = new LinkedHashMap<>(Map.of(DECLARATIONS, program));
    Optional<Alics.Note> note = AlicsPrograms.note(program, options.settings(), context.monitor());
    if (note.isPresent()) {
      Shown text = Shown.text(note.get().text());
      return new Outcome(
          note.get().warnings().isEmpty()
              ? List.of(text)
              : List.of(Html.warnings(note.get().warnings()), text),
          made);
    }
    Outcome compiled =
        Outcome.compiling(
            name, AlicsPrograms.design(name, program, options.settings()), context.monitor());
    made.putAll(compiled.made());
    return new Outcome(compiled.shown(), made);
  }
}
