package dev.maskbook.magics;

import dev.maskbook.cli.DesignOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "%read",
    description = "Compiles a spec file, or checks a mask file, and shows the masks.",
    footer = {"Example:", "  %%read decoder specs/decoder.pla"})
final class ReadMagic implements Magic {
  @Parameters(
      arity = "1..2",
      paramLabel = "[NAME] FILE",
      hideParamSyntax = true,
      description =
          "The design's name (default: the file's), and a .eqn, .pla, .blif, .topo, .cif or .gds"
              + " file.")
  private List<String> words = new ArrayList<>();

  @Mixin private DesignOptions options = new DesignOptions();

  @Override
  public Outcome run(Context context) {
    // A file's name has a dot and a variable's has none, so either order is clear.
    List<String> ordered =
        words.stream().sorted(Comparator.comparing(word -> word.contains("."))).toList();
    Path file = Path.of(ordered.get(ordered.size() - 1));
    String name = ordered.size() == 2 ? ordered.get(0) : VariableName.from(UserFiles.stem(file));
    if (!VariableName.isValid(name)) {
      throw new InputException(
          "'" + name + "' cannot name a Java variable. A path with spaces needs quotes.");
    }
    return Outcome.compiling(name, Design.read(file, name, options.settings()), context.monitor());
  }
}
