package dev.maskbook.flow.frontend;

import dev.maskbook.flow.Settings;
import dev.maskbook.flow.synthesis.FoundrySynthesis;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.yosys.VerilogReader;
import dev.maskbook.gates.Aim;
import dev.maskbook.library.Library;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Verilog, from a text or from some files. */
public record VerilogSpec(VerilogReader.Sources sources, String name, List<Path> files)
    implements Spec.OfLogic {
  static final List<String> SUFFIXES = List.of("v", "sv");

  /** The spec with the options of its elaboration. */
  private record Elaborator(VerilogSpec spec, VerilogReader.Options options)
      implements LogicReader {
    @Override
    public Reading read(Monitor monitor) {
      Reading reading = VerilogReader.read(spec.sources, spec.name, options, monitor);
      return reading.including(
          Stream.concat(spec.files.stream(), reading.included().stream()).toList());
    }
  }

  static VerilogSpec of(Source source, String name) {
    return new VerilogSpec(VerilogReader.Sources.of(source, Path.of("")), name, List.of());
  }

  /** The files are read now. Headers, which end in .vh or .svh, may be among them. */
  public static VerilogSpec of(List<Path> files, String name) {
    if (files.isEmpty()) {
      throw new InputException("A design needs at least one file.");
    }
    for (Path file : files) {
      if (!SUFFIXES.contains(UserFiles.suffix(file).replaceFirst("h$", ""))) {
        throw new InputException(
            "Only Verilog files can make one design together, and %s does not end in .v or .sv."
                .formatted(file));
      }
    }
    List<VerilogReader.Text> texts =
        files.stream()
            .map(file -> new VerilogReader.Text(UserFiles.text(file), file.resolveSibling("")))
            .toList();
    return new VerilogSpec(new VerilogReader.Sources(texts, List.of()), name, List.copyOf(files));
  }

  /** This spec with the modules of those others that are Verilog, of which the later win. */
  public VerilogSpec using(List<Spec> others) {
    List<VerilogSpec> verilog =
        others.stream().filter(VerilogSpec.class::isInstance).map(VerilogSpec.class::cast).toList();
    return new VerilogSpec(
        new VerilogReader.Sources(
            sources.texts(), verilog.stream().map(other -> other.sources.texts()).toList()),
        name,
        Stream.concat(files.stream(), verilog.stream().flatMap(other -> other.files.stream()))
            .distinct()
            .toList());
  }

  /** The name of its top module. */
  public String top(Settings settings) {
    return VerilogReader.top(sources, options(settings));
  }

  /** The texts that elaboration would read, without running it. */
  public List<String> texts(Settings settings) {
    return VerilogReader.texts(sources, name, options(settings));
  }

  /** Refuses a parameter that the top module lacks, or a value that none could take. */
  public void checkParameters(Settings settings) {
    VerilogReader.checkParameters(sources, name, options(settings));
  }

  @Override
  public LogicReader reader(Settings settings, Library library) {
    return new Elaborator(this, options(settings));
  }

  private static VerilogReader.Options options(Settings settings) {
    // With times to meet, a foundry's cells start from ripple adders, and speed up those that are
    // late.
    boolean isTimed =
        FoundrySynthesis.Options.of(settings).filter(FoundrySynthesis.Options::isTimed).isPresent();
    return new VerilogReader.Options(
        settings.top().orElse(null),
        settings.parameters(),
        settings.includes(),
        settings.defines(),
        settings.allowed(),
        settings.aim() != Aim.AREA && !isTimed,
        settings.foundry());
  }
}
