package dev.maskbook.cli;

import dev.maskbook.flow.CrossCheck;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.masks.FrameCheck;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Violation;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Keys;
import dev.maskbook.technology.Technology;
import dev.maskbook.technology.TileFrame;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Checks the design rules, labels and taps of any CIF or GDSII file, and compares it with a"
            + " circuit.")
final class CheckCommand extends Job {
  @Parameters(paramLabel = "MASKS", description = "A .cif or .gds file.")
  private Path file;

  @Option(
      names = "--against",
      paramLabel = "SPEC",
      description =
          "A spec, mask or SPICE file whose circuit the masks should hold. Names the nets that are"
              + " open or shorted.")
  private @Nullable Path against;

  @Option(
      names = "--tile",
      paramLabel = "SIZE",
      description = "Also checks the frame of a Tiny Tapeout tile of this size, such as 1x1.")
  private @Nullable String tile;

  @Mixin private SpecOptions reading = new SpecOptions();
  @Mixin private CircuitOptions options = new CircuitOptions();

  @Override
  Outcome run(Console console) {
    Design design = Design.read(file, reading.applyTo(options.settings())).watchedBy(console);
    Technology technology = design.technology();
    TileFrame frame = tile == null ? null : ShuttleReader.frame(tile, technology);
    CrossCheck cross = against == null ? null : CrossCheck.of(design, against);
    List<Violation> violations =
        new ArrayList<>(cross == null ? design.check().violations() : cross.withThoseOf(design));
    if (frame != null) {
      violations.addAll(FrameCheck.of(design.masks(), frame, console));
      if (!String.valueOf(file.getFileName()).startsWith(design.masks().top().name() + ".")) {
        violations.add(
            new Violation(
                FrameCheck.RULE, "the file must be named like its top cell", frame.die()));
      }
    }
    Figures result = new Figures();
    result.putAll(design.summary());
    result.put("violations", violations.stream().map(fault -> json(fault, technology)).toList());
    result.put("clean", violations.isEmpty());
    if (cross != null) {
      result
          .with("function", Keys.of(cross.verdict()))
          .with("function_message", cross.function())
          .with("matches", cross.matches())
          .with("opens", cross.opens())
          .with("shorts", cross.shorts());
    }
    return new Outcome(
        violations.isEmpty() ? DONE : FAULTS,
        result,
        (cross == null ? "" : cross.function() + "\n")
            + violations.stream()
                .map(violation -> violation.describe(technology) + "\n")
                .collect(Collectors.joining())
            + new MaskCheck.Result(violations, design.check().extracted(), design.check().nets()));
  }

  private static Figures json(Violation fault, Technology technology) {
    Box place = fault.place();
    List<BigDecimal> box =
        Stream.of(place.left(), place.bottom(), place.right(), place.top())
            .map(nm -> new BigDecimal(technology.unit().number(nm)))
            .toList();
    return new Figures()
        .with("rule", fault.rule())
        .with("message", fault.message())
        .with("box_" + technology.unit().key(), box);
  }
}
