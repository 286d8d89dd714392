package dev.maskbook.magics;

import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_DESCRIPTION;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_PARAMETER_LIST;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_SYNOPSIS;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_SYNOPSIS_HEADING;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A magic's help: what it does, an example, and then the options that apply to it. */
final class MagicHelp {
  /** Those of weak division and of the rules, which only {@code %synth}'s help spells out. */
  private static final List<String> OF_SOCRATES =
      List.of(
          "--skip",
          "--division",
          "--divisors",
          "--distil-above",
          "--all-kernels",
          "--no-complements",
          "--any-divisor",
          "--delay-model",
          "--critical",
          "--allowance",
          "--iterate",
          "--rules",
          "--using");

  /** An adder has no look-ahead, and a depth of its own. */
  private static final List<String> OF_LOOK_AHEAD = List.of("--breadth", "--depth");

  /** Specs of these kinds have no registers, and so no clocks. */
  private static final List<String> COMBINATIONAL = List.of("%%logic", "%%pla", "%%prefix");

  private static final List<String> OF_CLOCKS = List.of("--period", "--clock-gating");

  private MagicHelp() {}

  static String of(String name) {
    CommandLine parser = Magics.parser(name);
    CommandSpec magic = parser.getCommandSpec();
    boolean refers = !name.equals("%synth") && magic.findOption("--division") != null;
    if (refers) {
      leaveOut(magic, OF_SOCRATES);
      leaveOut(magic, magic.findOption("--breadth") == null ? List.of() : OF_LOOK_AHEAD);
    }
    leaveOut(magic, COMBINATIONAL.contains(name) ? OF_CLOCKS : List.of());
    magic
        .usageMessage()
        .synopsisHeading("%nUsage: ")
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .sectionKeys(
            List.of(
                SECTION_KEY_DESCRIPTION,
                SECTION_KEY_FOOTER,
                SECTION_KEY_SYNOPSIS_HEADING,
                SECTION_KEY_SYNOPSIS,
                SECTION_KEY_PARAMETER_LIST,
                SECTION_KEY_OPTION_LIST));
    return parser.getUsageMessage()
        + (refers ? "%help synth explains the options for weak division and rewrite rules.\n" : "");
  }

  private static void leaveOut(CommandSpec magic, List<String> options) {
    options.stream().map(magic::findOption).filter(Objects::nonNull).forEach(magic::remove);
  }
}
