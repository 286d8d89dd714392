package dev.maskbook.flow;

import dev.maskbook.alics.Alics;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.aiger.AigerReader;
import dev.maskbook.formats.bench.BenchReader;
import dev.maskbook.formats.cif.CifReader;
import dev.maskbook.formats.eqn.EqnReader;
import dev.maskbook.formats.gds.GdsReader;
import dev.maskbook.formats.yosys.VerilogReader;
import dev.maskbook.gates.Aim;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a design enters the spine: a way to read its first level, given the settings. */
sealed interface Entrance {
  /** Whether it is a state table, whose states are given codes. */
  default boolean isStateTable(Settings settings) {
    return false;
  }

  /** A spec of Boolean logic. */
  non-sealed interface AtLogic extends Entrance {
    Reading read(Settings settings, Monitor monitor);

    /** The spec as one table. A format that says more than a network can has its own way. */
    default Tabulation tabulate(Settings settings, Monitor monitor) {
      Reading reading = read(settings, monitor);
      return new Tabulation(reading, Personality.of(reading.logic(), monitor));
    }

    /** Where the outputs of the flat logic that was read may be anything, with its ports. */
    default Optional<Logic> dontCares(Logic logic, Settings settings, Monitor monitor) {
      return Optional.empty();
    }
  }

  /** Gives a lambda its type. */
  static AtLogic atLogic(AtLogic reader) {
    return reader;
  }

  /** Topolog's equations, which name the transistors. */
  record AtCircuit(Source source) implements Entrance {}

  /** Sticks in Prolog, which also say where the transistors lie. */
  record AtSticks(Source source) implements Entrance {}

  /** Someone's masks. */
  record AtMasks(MaskReader read) implements Entrance {}

  /** Reads masks in a technology. */
  interface MaskReader {
    Masks read(@Nullable String top, Technology technology, Monitor monitor);
  }

  /** The suffixes of the files that can be read. */
  List<String> SUFFIXES =
      List.of(
          "eqn", "pla", "csv", "tsv", "txt", "kiss2", "kiss", "blif", "bench", "aig", "aag",
          "alics", "prefix", "pl", "topo", "sip", "v", "sv", "cif", "gds");

  /**
   * Chooses the reader by the file's suffix. The file is read now, so later changes to it do not
   * reach the design.
   */
  static Entrance ofFile(Path file, String name) {
    String suffix = UserFiles.suffix(file).replaceFirst("^gds(2|ii)$", "gds");
    if (!SUFFIXES.contains(suffix)) {
      throw new InputException(
          "Cannot tell what "
              + file
              + " holds: its name must end in ."
              + String.join(", .", SUFFIXES)
              + ".");
    }
    if (suffix.equals("gds")) {
      byte[] bytes = UserFiles.bytes(file);
      return new AtMasks(
          (top, technology, monitor) ->
              GdsReader.read(file.toString(), bytes, top, technology, monitor));
    }
    if (suffix.equals("aig") || suffix.equals("aag")) {
      byte[] bytes = UserFiles.bytes(file);
      return atLogic(
          (settings, monitor) -> AigerReader.read(file.toString(), bytes, name, monitor));
    }
    if (suffix.equals("v") || suffix.equals("sv")) {
      return verilog(UserFiles.text(file), name, file.toAbsolutePath().resolveSibling(""));
    }
    return ofText(UserFiles.text(file), suffix, name);
  }

  private static Entrance verilog(Source source, String name, Path folder) {
    return atLogic(
        (settings, monitor) ->
            VerilogReader.read(
                source,
                name,
                new VerilogReader.Options(
                        settings.top().orElse(null), settings.parameters(), folder)
                    .withLookAhead(settings.aim() != Aim.AREA),
                monitor));
  }

  static Entrance ofText(Source source, String format, String name) {
    return switch (format) {
      case "eqn" -> atLogic((settings, monitor) -> EqnReader.read(source, name, monitor));
      case "pla" -> new Tabulation.PlaFile(source, name);
      case "csv", "tsv", "txt" -> new Tabulation.TruthTableFile(source, name);
      case "kiss2", "kiss" -> new Tabulation.KissFile(source, name);
      case "blif" -> new Tabulation.BlifFile(source, name);
      case "bench" -> atLogic((settings, monitor) -> BenchReader.read(source, name, monitor));
      case "aag", "aig" -> atLogic((settings, monitor) -> AigerReader.read(source, name, monitor));
      case "prefix" -> Adders.entrance(name, source);
      case "alics" -> AlicsPrograms.entrance(name, () -> Alics.parse(source));
      case "pl" -> new Isa(source, name);
      case "v", "sv" -> verilog(source, name, Path.of(""));
      case "topo" -> new AtCircuit(source);
      case "sip" -> new AtSticks(source);
      case "cif" ->
          new AtMasks(
              (top, technology, monitor) -> CifReader.read(source, name, top, technology, monitor));
      default ->
          throw new InputException(
              "There is no text format '"
                  + format
                  + "'."
                  + Spelling.hint(
                      format, SUFFIXES.stream().filter(suffix -> !suffix.equals("gds")).toList()));
    };
  }
}
