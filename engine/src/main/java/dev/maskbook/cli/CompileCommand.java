package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compile",
    description = "Compiles a spec to checked masks, and writes them with their netlists.")
final class CompileCommand extends Job {
  @Parameters(paramLabel = "SPEC", description = "A .eqn, .pla or .blif file.")
  private Path spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for the files; it is made if need be.")
  private Path folder = Path.of("");

  @Mixin private DesignOptions options = new DesignOptions();

  @Override
  Outcome run(Console console) {
    long start = System.nanoTime();
    Design design = Design.read(spec, UserFiles.stem(spec), options.settings()).watchedBy(console);
    if (!design.has(Level.STICKS)) {
      throw new InputException(
          spec + " holds masks, not a spec. To check them, run: maskbook check " + spec);
    }
    design.warnings().forEach(console::warn);
    List<String> files = design.export(folder).stream().map(Path::toString).toList();
    Map<String, Object> result = new LinkedHashMap<>(design.summary());
    result.put("seconds", Math.round((System.nanoTime() - start) / 1e6) / 1e3);
    result.put(
        "labels",
        design.circuit().ports().stream()
            .filter(Port::isRenamed)
            .map(port -> ordered("name", port.name().text(), "label", port.label()))
            .toList());
    result.put("files", files);
    return new Outcome(
        DONE,
        result,
        String.format(
            Locale.ROOT,
            "%s, %,.0f λ², %d transistors; design rules, LVS and function are clean.%n%s",
            design.masks(),
            design.masks().areaLambda2(),
            design.circuit().transistors().size(),
            String.join("\n", files)));
  }
}
