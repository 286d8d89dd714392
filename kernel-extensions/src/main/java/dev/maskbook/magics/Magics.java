package dev.maskbook.magics;

import dev.maskbook.cli.ArgumentParser;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The table of our magics. */
public final class Magics {
  private static final List<Supplier<Magic>> ALL =
      List.of(
          SpecMagic.Equations::new,
          SpecMagic.Verilog::new,
          TopologMagic::new,
          SticksMagic::new,
          AlicsMagic::new,
          PrefixMagic::new,
          AdderMagic::new,
          MuxMagic::new,
          PartsMagic::new,
          CompareMagic::new,
          SweepMagic::new,
          SpecMagic.Pla::new,
          SpecMagic.Kiss::new,
          IsaMagic::new,
          ProgramMagic::new,
          StageMagic::new,
          ReadMagic::new,
          MinimizeMagic::new,
          SynthMagic::new,
          RulesMagic::new,
          GenlibMagic::new,
          MasksMagic::new,
          SchematicMagic::new,
          SectionMagic::new,
          ReplayMagic::new,
          EulerMagic::new,
          TimingMagic::new,
          PowerMagic::new,
          SizeMagic::new,
          SimulateMagic::new,
          SpiceMagic::new,
          DeckMagic::new,
          CheckMagic::new,
          TileMagic::new,
          ExportMagic::new,
          SaveMagic::new,
          ProvenanceMagic::new,
          HelpMagic::new);

  private static final List<String> NAMES =
      ALL.stream()
          .map(magic -> magic.get().getClass().getAnnotation(Command.class).name())
          .toList();

  private Magics() {}

  /** The names, with their percent signs. */
  public static List<String> names() {
    return NAMES;
  }

  /** What a magic does, in a sentence or two. */
  static String description(String name) {
    // Descriptions are format strings, in which a percent sign is doubled.
    return parser(name).getCommandSpec().usageMessage().description()[0].replace("%%", "%");
  }

  /** A parser that holds a fresh instance of a magic. */
  static CommandLine parser(String name) {
    CommandLine parser = ArgumentParser.parser(ALL.get(names().indexOf(name)).get());
    var help = CommandLine.Model.OptionSpec.builder("--help").usageHelp(true);
    parser.getCommandSpec().addOption(help.description("Show this help.").build());
    return parser;
  }
}
