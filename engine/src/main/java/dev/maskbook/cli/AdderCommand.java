package dev.maskbook.cli;

import dev.maskbook.adders.Adder;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Figures;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "adder",
    description = "Generates an adder and proves that it adds; with -o, compiles it to masks.")
final class AdderCommand extends Job {
  @Parameters(paramLabel = "KIND", description = AdderOptions.KINDS)
  private String kind = "";

  @Option(names = "--width", paramLabel = "N", description = "The number of bits, 1 to 256.")
  private @Nullable Integer width;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder for the masks and netlists; it is made if need be.")
  private @Nullable Path folder;

  @Mixin private AdderOptions shape = new AdderOptions();
  @Mixin private DesignOptions options = new DesignOptions();
  @Mixin private SizingOptions sizing = new SizingOptions();

  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  Outcome run(Console console) {
    long start = System.nanoTime();
    Settings settings = sizing.applyOneTo(options.settings());
    if (folder == null && sizing.goal().isPresent()) {
      throw new InputException("A goal is met on the masks, so it needs -o DIR.");
    }
    Design design =
        shape.design(null, kind, width, sizing.withGoal(settings), console).watchedBy(console);
    Adder adder = Adders.behind(design).orElseThrow();
    Figures result = new Figures().with("name", design.name());
    String text = adder + "; proved to add.";
    int status = DONE;
    if (folder != null) {
      Outcome compiled =
          CompileCommand.compile(
              design, folder, List.of(), files.overwrite(), start, json, console);
      result.putAll(compiled.json());
      result.put("gate_depth", design.gates().depth());
      text += "\n" + compiled.text();
      status = compiled.status();
    }
    result
        .with("kind", adder.kind())
        .with("width", adder.width())
        .with("nodes", adder.nodes())
        .with("depth", adder.depth())
        .with("fanout", adder.fanout())
        .with("cycles", adder.cycles());
    adder.graph().ifPresent(graph -> result.put("graph", graph.text()));
    return new Outcome(status, result, text);
  }
}
