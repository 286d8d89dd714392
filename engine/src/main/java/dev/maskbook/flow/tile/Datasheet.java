package dev.maskbook.flow.tile;

import dev.maskbook.formats.shuttle.ProjectInfo;
import dev.maskbook.logic.Logic;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Run;
import dev.maskbook.source.Plural;
import java.util.Optional;

/** The page {@code docs/info.md} for a design that has none. It states only what we know. */
final class Datasheet {
  private Datasheet() {}

  static String description(Submission submission) {
    Logic logic = submission.design().logic();
    String kind =
        submission.wrapped().computer().isPresent()
            ? "A processor with its program in ROM"
            : logic.isSequential()
                ? "A circuit with "
                    + Plural.of(logic.flatten().registers().size(), "bit")
                    + " of state"
                : "A combinational circuit";
    return kind + ", compiled by Maskbook from " + submission.source.name();
  }

  static String of(Submission submission, ProjectInfo info) {
    Optional<Computer> computer = submission.wrapped().computer();
    String test =
        computer
            .map(Datasheet::howToRun)
            .orElse(
                submission.design().logic().isSequential()
                    ? "Set the inputs, give the circuit its clock, and read the outputs."
                    : "Set the inputs and read the outputs. No clock is needed.");
    StringBuilder page = new StringBuilder("## How it works\n\n");
    page.append(info.texts().getOrDefault("how_it_works", escaped(description(submission)) + "."))
        .append("\n\n| Pin | Direction | Signal |\n|---|---|---|\n");
    for (Pinout.Use use : submission.pinout()) {
      page.append(
          "| %s | %s | %s |\n".formatted(escaped(use.pin()), use.way(), escaped(use.signal())));
    }
    page.append("\n## How to test\n\n")
        .append(info.texts().getOrDefault("how_to_test", test))
        .append('\n');
    if (!info.text("external_hw").isEmpty()) {
      page.append("\n## External hardware\n\n").append(info.text("external_hw")).append('\n');
    }
    return page.toString();
  }

  private static String howToRun(Computer computer) {
    boolean halts = computer.run.ending() == Run.Ending.HALTED;
    StringBuilder text =
        new StringBuilder("Hold `rst_n` low for a cycle of the clock, and then let it go high. ")
            .append(
                halts
                    ? "The pin `halt` goes high after "
                        + Plural.of(computer.run.cycles(), "cycle")
                        + "."
                    : "The pin `fault` goes high if the program writes a word that has no RAM.")
            .append(" The pins `data` show a byte of the RAM at any time. The inputs `word` choose")
            .append(" the word, and `byte` its byte, with 0 for the lowest.\n\n")
            .append("| `word` | Address | At the halt |\n|---|---|---|\n");
    for (int i = 0; i < computer.ram.size(); i++) {
      Program.Place place = computer.ram.get(i);
      Long last = halts && !place.isCode() ? computer.run.memory().get(place.address()) : null;
      text.append(
          "| %s | %s%s | %s |\n"
              .formatted(
                  i,
                  place.address(),
                  place.isCode() ? " (instruction)" : "",
                  last == null ? "" : last));
    }
    return text.toString().strip();
  }

  private static String escaped(String text) {
    return text.replaceAll("\\s+", " ").replaceAll("[\\\\`*_\\[\\]<>|&#$~]", "\\\\$0");
  }
}
