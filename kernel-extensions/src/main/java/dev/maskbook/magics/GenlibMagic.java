package dev.maskbook.magics;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.genlib.GenlibReader;
import dev.maskbook.library.Library;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "%%genlib",
    description = "Keeps the cell's gates as a library for %%synth --lib NAME.",
    footer = {
      "Example:",
      "  %%%%genlib dear --from pairs",
      "  GATE nor2 20 y=!(a+b); PIN * INV 1 999 5 1 5 1"
    })
final class GenlibMagic implements Magic {
  @Parameters(
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The library's name, and its Java variable.")
  private String name = "";

  @Option(
      names = "--from",
      paramLabel = "LIB",
      description = "A genlib library, whose gates the cell's replace or add to.")
  private @Nullable String base;

  @Override
  public Outcome run(Context context) {
    Source cell = context.cell();
    // Of two gates with one name the reader takes the first, and the cell keeps its line numbers.
    Source text = Source.of(name, cell.text() + "\n" + baseText()).rest(name, cell.start());
    Library library = GenlibReader.read(text, name);
    return new Outcome()
        .text(name + " has " + Plural.of(library.gates().size(), "gate") + ".")
        .keep(name, library);
  }

  private String baseText() {
    if (base == null) {
      return "";
    }
    Source source =
        base.equals("pairs")
            ? UserFiles.packed("catalogs", "pairs.genlib")
            : UserFiles.text(Path.of(base));
    GenlibReader.read(source, base);
    return source.text();
  }
}
