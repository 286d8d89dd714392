package dev.maskbook.formats.yosys;

import dev.maskbook.formats.Reading;
import dev.maskbook.formats.pdk.FoundryLibrary;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads Verilog. Yosys elaborates it into word-level cells, and all logic is built here from those.
 */
public final class VerilogReader {
  /** A file or a cell, and the folder where its includes are looked for first. */
  public record Text(Source source, Path folder) {}

  /**
   * The texts of a design.
   *
   * @param libraries other designs, whose modules serve where this one has none of the name
   */
  public record Sources(List<Text> texts, List<List<Text>> libraries) {
    public static Sources of(Source source, Path folder) {
      return new Sources(List.of(new Text(source, folder)), List.of());
    }
  }

  /**
   * What to elaborate.
   *
   * @param top the module to take, or null for the one that no other uses
   * @param parameters values for the top module's parameters, as Verilog writes them
   * @param includes more folders for included files and those of $readmemh
   * @param lookAhead whether carries take a prefix tree rather than ripple
   * @param cells the library whose cells the design may instantiate
   */
  public record Options(
      @Nullable String top,
      Map<String, String> parameters,
      List<String> includes,
      Map<String, String> defines,
      Set<Allowance> allowed,
      boolean lookAhead,
      Optional<FoundryLibrary> cells) {
    public static final Options DEFAULT =
        new Options(null, Map.of(), List.of(), Map.of(), Set.of(), false, Optional.empty());

    public Options withLookAhead(boolean wanted) {
      return new Options(top, parameters, includes, defines, allowed, wanted, cells);
    }
  }

  private final List<Diagnostic> warnings = new ArrayList<>();
  private final SearchPath files;
  private final VerilogModules modules;
  private final DesignUnit top;

  private VerilogReader(Sources sources, String name, Options options, Monitor monitor) {
    List<Path> folders = new ArrayList<>(options.includes.stream().map(Path::of).toList());
    Stream.concat(sources.texts.stream(), sources.libraries.stream().flatMap(List::stream))
        .forEach(text -> folders.add(text.folder));
    folders.add(Path.of(""));
    files = new SearchPath(folders.stream().distinct().toList());
    List<List<VerilogToken>> libraries = new ArrayList<>();
    for (List<Text> library : sources.libraries) {
      try {
        libraries.add(new VerilogPreprocessor(options.defines, files, monitor).tokens(library));
      } catch (InputException needsOtherOptions) {
        // Its modules are then missing, which matters only to a design that uses them.
      }
    }
    modules =
        new VerilogModules(
            new VerilogPreprocessor(options.defines, files, monitor).tokens(sources.texts),
            libraries);
    Source first = sources.texts.get(0).source;
    Span start = first.span(first.start(), first.start());
    top =
        options.top != null
            ? modules.named(options.top, sources.texts.size() == 1 ? first.name() : "The design")
            : modules.top(name, start, warnings::add);
  }

  /** The name of the module that {@link #read} would take. */
  public static String top(Sources sources, Options options) {
    return new VerilogReader(sources, "", options, Monitor.ofCurrentThread()).top.title().name();
  }

  /** The words of the modules that {@link #read} would take, and the texts that they come from. */
  public static List<String> texts(Sources sources, String name, Options options) {
    VerilogReader reader = new VerilogReader(sources, name, options, Monitor.ofCurrentThread());
    List<VerilogToken> tokens =
        reader.modules.needed(reader.top).stream().flatMap(unit -> unit.tokens.stream()).toList();
    return Stream.concat(
            Stream.of(
                reader.top.title().name(),
                tokens.stream().map(VerilogToken::text).collect(Collectors.joining(" "))),
            tokens.stream()
                .map(token -> token.span().source())
                .distinct()
                .map(source -> source.text().substring(source.start())))
        .toList();
  }

  /** Refuses the parameters that {@link #read} would, without running Yosys. */
  public static void checkParameters(Sources sources, String name, Options options) {
    DesignUnit top = new VerilogReader(sources, name, options, Monitor.ofCurrentThread()).top;
    options.parameters.forEach(
        (parameter, value) -> SlangRun.checkParameter(top, parameter, value));
  }

  public static Reading read(Sources sources, String name, Options options, Monitor monitor) {
    return read(sources, name, options, Yosys.installed(), monitor);
  }

  static Reading read(Sources sources, String name, Options options, Yosys yosys, Monitor monitor) {
    VerilogReader reader = new VerilogReader(sources, name, options, monitor);
    DesignUnit top = reader.top;
    try {
      YosysNetlist netlist =
          new SlangRun(reader.modules.needed(top), top, options, reader.warnings)
              .netlist(
                  yosys,
                  (file, place) -> reader.files.find(file, folder(sources, place), place),
                  monitor);
      return new Elaboration(
              Declarations.restore(netlist, reader.modules, top),
              top.title().name(),
              options,
              reader.warnings,
              monitor)
          .reading()
          .including(reader.files.filesFound());
    } catch (InputException refusal) {
      Diagnostic said = refusal.diagnostic();
      throw said.span() != null ? refusal : new InputException(top.title().span(), said.message());
    }
  }

  private static Path folder(Sources sources, Span place) {
    return sources.texts.stream()
        .filter(text -> text.source.name().equals(place.source().name()))
        .findFirst()
        .orElse(sources.texts.get(0))
        .folder;
  }
}
