package dev.maskbook.flow.frontend;

import dev.maskbook.alics.Alics;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.aiger.AigerReader;
import dev.maskbook.formats.bench.BenchReader;
import dev.maskbook.formats.cif.CifReader;
import dev.maskbook.formats.eqn.EqnReader;
import dev.maskbook.formats.gds.GdsReader;
import dev.maskbook.logic.Factoring;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A format of spec. Both functions also take the design's name.
 *
 * @param suffixes those of its files, without the dot
 * @param ofText null if the format is binary
 */
public record Frontend(
    List<String> suffixes,
    @Nullable BiFunction<Source, String, Spec> ofText,
    BiFunction<Path, String, Spec> ofFile) {
  /** Every format. Commands, magics, help and messages all follow from this list. */
  private static final List<Frontend> ALL =
      List.of(
          text((source, name) -> Spec.of(new EqnFile(source, name)), "eqn"),
          text((source, name) -> Spec.of(new Tabulation.PlaFile(source, name)), "pla"),
          text(
              (source, name) -> Spec.of(new Tabulation.TruthTableFile(source, name)),
              "csv",
              "tsv",
              "txt"),
          text(Tabulation.KissFile::spec, "kiss2", "kiss"),
          text(Tabulation.BlifFile::spec, "blif"),
          logic(BenchReader::read, "bench"),
          new Frontend(
              List.of("aig", "aag"),
              remembering(
                  (source, name) -> Spec.of(monitor -> AigerReader.read(source, name, monitor)),
                  "aag"),
              Frontend::aiger),
          text((source, name) -> AlicsSpec.of(name, () -> Alics.parse(source)), "alics"),
          text((source, name) -> AdderSpec.of(name, source, Monitor.ofCurrentThread()), "prefix"),
          text(IsaSpec::new, "pl"),
          text((source, name) -> new Spec.OfCircuit(source), "topo"),
          text((source, name) -> new Spec.OfSticks(source), "sip"),
          new Frontend(
              VerilogSpec.SUFFIXES,
              VerilogSpec::of,
              (file, name) -> VerilogSpec.of(List.of(file), name)),
          text(Frontend::cif, "cif"),
          new Frontend(List.of("gds", "gds2", "gdsii"), null, Frontend::gds));

  private record EqnFile(Source source, String name) implements LogicReader {
    @Override
    public Reading read(Monitor monitor) {
      return EqnReader.read(source, name, monitor);
    }

    @Override
    public Reading readAsWritten(Monitor monitor) {
      return EqnReader.read(source, name, Factoring.Sums.AS_WRITTEN, monitor);
    }
  }

  /** The shape of a reader that takes no options. */
  private interface TextReader {
    Reading read(Source source, String name, Monitor monitor);
  }

  public static List<String> allSuffixes() {
    return ALL.stream().flatMap(format -> format.suffixes.stream()).toList();
  }

  /** The name of one file, or that of the top module of several. */
  public static String name(List<Path> files, Settings settings) {
    return files.size() == 1
        ? UserFiles.stem(files.get(0))
        : VerilogSpec.of(files, "").top(settings);
  }

  /** The files are read now, so later changes to them do not reach the design. */
  public static Spec open(List<Path> files, String name) {
    if (files.size() != 1) {
      return VerilogSpec.of(files, name);
    }
    Path file = files.get(0);
    UserFiles.requireNoWorkbook(file, "");
    return find(UserFiles.suffix(file))
        .orElseThrow(
            () ->
                new InputException(
                    "Cannot tell what %s holds: its name must end in .%s."
                        .formatted(file, String.join(", .", allSuffixes()))))
        .ofFile
        .apply(file, name);
  }

  public static Spec open(Source source, String suffix) {
    return open(source, suffix, source.name());
  }

  static Spec open(Source source, String suffix, String name) {
    List<String> known =
        allSuffixes().stream()
            .filter(other -> find(other).map(Frontend::ofText).isPresent())
            .toList();
    Spelling.require("There is no text format", suffix, known);
    return find(suffix).map(Frontend::ofText).orElseThrow().apply(source, name);
  }

  private static Optional<Frontend> find(String suffix) {
    return ALL.stream().filter(format -> format.suffixes.contains(suffix)).findFirst();
  }

  private static Frontend text(BiFunction<Source, String, Spec> open, String... suffixes) {
    BiFunction<Source, String, Spec> ofText = remembering(open, suffixes[0]);
    return new Frontend(
        List.of(suffixes), ofText, (file, name) -> ofText.apply(UserFiles.text(file), name));
  }

  /** A sweep knows a spec by its text. */
  private static BiFunction<Source, String, Spec> remembering(
      BiFunction<Source, String, Spec> open, String suffix) {
    return (source, name) -> {
      Spec spec = open.apply(source, name);
      return spec instanceof Spec.OfLogic logic && SpecData.of(spec).isEmpty()
          ? new SpecData.Logical(new SpecData.Text(suffix, source, name), logic)
          : spec;
    };
  }

  private static Frontend logic(TextReader reader, String... suffixes) {
    return text((source, name) -> Spec.of(monitor -> reader.read(source, name, monitor)), suffixes);
  }

  private static Spec aiger(Path file, String name) {
    String bytes = Base64.getEncoder().encodeToString(UserFiles.bytes(file));
    return new SpecData.AigerFile(file.toString(), bytes, name).open(Monitor.NONE);
  }

  private static Spec.OfMasks cif(Source source, String name) {
    return (top, technology, monitor) -> CifReader.read(source, name, top, technology, monitor);
  }

  private static Spec.OfMasks gds(Path file, String name) {
    byte[] bytes = UserFiles.bytes(file);
    return (top, technology, monitor) ->
        GdsReader.read(file.toString(), bytes, top, technology, monitor);
  }
}
