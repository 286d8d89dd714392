package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.geometry.Box;
import dev.maskbook.masks.Violation;
import dev.maskbook.technology.Technology;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Checks the design rules, labels and taps of any CIF or GDSII file.")
final class CheckCommand extends Job {
  @Parameters(paramLabel = "MASKS", description = "A .cif or .gds file.")
  private Path file;

  @Mixin private DesignOptions options = new DesignOptions();

  @Override
  Outcome run(Console console) {
    Design design = Design.read(file, UserFiles.stem(file), options.settings()).watchedBy(console);
    Technology technology = design.technology();
    List<Violation> violations = design.check().violations();
    Map<String, Object> result = new LinkedHashMap<>(design.summary());
    result.put(
        "violations",
        violations.stream()
            .map(
                violation -> {
                  Box place = violation.place();
                  return ordered(
                      "rule",
                      violation.rule(),
                      "message",
                      violation.message(),
                      "box_lambda",
                      Stream.of(place.left(), place.bottom(), place.right(), place.top())
                          .map(nm -> new BigDecimal(technology.number(nm)))
                          .toList());
                })
            .toList());
    return new Outcome(
        violations.isEmpty() ? DONE : FAULTS,
        result,
        violations.stream()
                .map(violation -> violation.describe(technology) + "\n")
                .collect(Collectors.joining())
            + design.check());
  }
}
