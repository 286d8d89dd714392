package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Multiplexers;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.csv.MuxTableReader;
import dev.maskbook.formats.svg.MuxPicture;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.mux.exact.Pareto;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mux",
    description =
        "Designs multiplexers from a table and a catalog of parts, and proves them against the"
            + " table.")
final class MuxCommand extends Job {
  @Parameters(
      paramLabel = "TABLE.csv",
      description = "A column for each output, a row for each selection, and - for don't-care.")
  private Path table;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.blif",
      description = "The file for the design's logic.")
  private @Nullable Path output;

  @Option(
      names = "--diagram",
      paramLabel = "OUT.svg",
      description = "The file for a picture of the trees.")
  private @Nullable Path diagram;

  @Option(
      names = "--masks",
      paramLabel = "DIR",
      description = "Also compile the logic to masks, into this folder.")
  private @Nullable Path folder;

  @Mixin private MuxOptions options = new MuxOptions();

  @Mixin private OverwriteOptions replacing = new OverwriteOptions();

  @Override
  Outcome run(Console console) {
    long start = System.nanoTime();
    Overwrite overwrite = replacing.overwrite();
    Stream.of(output, diagram).flatMap(Stream::ofNullable).forEach(overwrite::requireReplaceable);
    if (output != null
        && diagram != null
        && output.toAbsolutePath().normalize().equals(diagram.toAbsolutePath().normalize())) {
      throw new InputException("-o and --diagram name the same file.");
    }
    MuxTableReader.Result read = MuxTableReader.read(UserFiles.text(table), UserFiles.stem(table));
    Design design =
        options.design(read, Multiplexers.catalog(options.catalog()), console).watchedBy(console);
    Multiplexer multiplexer = Multiplexers.behind(design);
    Pareto pareto = multiplexer.pareto(console);
    Map<String, Object> result = MuxReport.json(multiplexer, pareto);
    String text = MuxReport.text(multiplexer, pareto);
    if (folder != null) {
      Outcome compiled =
          CompileCommand.compile(design, folder, List.of(), overwrite, start, json, console);
      result.put("masks", compiled.json());
      text += "\n\n" + compiled.text();
    } else {
      read.warnings().forEach(console::warn);
      for (Port port : design.logic().ports()) {
        if (port.isRenamed()) {
          console.warn("'%s' is called %s in netlists.".formatted(port.name(), port.label()));
        }
      }
    }
    Map<Path, byte[]> files = new LinkedHashMap<>();
    if (output != null) {
      files.put(output, Multiplexers.blif(design).getBytes(StandardCharsets.UTF_8));
    }
    if (diagram != null) {
      Svg.Picture trees = MuxPicture.of(multiplexer.problem(), multiplexer.network());
      files.put(diagram, trees.markup().getBytes(StandardCharsets.UTF_8));
    }
    overwrite.write(files);
    result.put("files", files.keySet().stream().map(Path::toString).toList());
    result.put("seconds", secondsSince(start));
    return new Outcome(
        DONE,
        result,
        text + files.keySet().stream().map(file -> "\n" + file).collect(Collectors.joining()));
  }
}
