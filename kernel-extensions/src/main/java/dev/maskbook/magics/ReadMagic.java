package dev.maskbook.magics;

import dev.maskbook.cli.DesignOptions;
import dev.maskbook.cli.SpecOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.source.InputException;
import java.io.File;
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
      arity = "1..*",
      paramLabel = "[NAME] FILE...",
      hideParamSyntax = true,
      description =
          "The design's name (default: the file's), and a spec file, several Verilog files, or a"
              + " .cif or .gds file.")
  private List<String> words = new ArrayList<>();

  @Mixin private SpecOptions reading = new SpecOptions();
  @Mixin private DesignOptions options = new DesignOptions();
  @Mixin private LogicOptions.Using using = new LogicOptions.Using();

  @Override
  public Outcome run(Context context) {
    // Either order is clear, unless the two words are one path whose space lacks its quotes.
    String joined = String.join(" ", words);
    List<String> ordered =
        new File(joined).isFile()
            ? List.of(joined)
            : words.stream().sorted(Comparator.comparing(Context::isFile)).toList();
    boolean named = ordered.size() > 1 && !Context.isFile(ordered.get(0));
    List<Path> files = ordered.stream().skip(named ? 1 : 0).map(Path::of).toList();
    String name = named ? ordered.get(0) : VariableName.from(UserFiles.stem(files.get(0)));
    if (!VariableName.isValid(name)) {
      throw new InputException(
          "'" + name + "' cannot name a Java variable. A path with spaces needs quotes.");
    }
    Design design =
        Design.read(files, name, reading.applyTo(using.applyTo(options.settings(), context)));
    return Outcome.compiled(name, design, context);
  }
}
