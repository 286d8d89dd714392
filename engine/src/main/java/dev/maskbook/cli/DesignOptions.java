package dev.maskbook.cli;

import dev.maskbook.flow.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that every command and magic which makes a design shares. */
public final class DesignOptions {
  @Option(
      names = "--tech",
      paramLabel = "T",
      description = "The process: scn3me (default), scmos, or a technology file.")
  private String tech = Settings.DEFAULT.tech();

  @Option(
      names = "--lib",
      paramLabel = "L",
      description = "The gates to map onto: static-cmos (default), or a catalog file.")
  private String lib = Settings.DEFAULT.lib();

  @Option(
      names = "--effort",
      paramLabel = "E",
      description = "How long synthesis searches: low, normal (default) or high.")
  private String effort = Settings.DEFAULT.effort().key();

  @Option(
      names = "--goal",
      paramLabel = "G",
      description = "What synthesis makes small: area, delay or balanced (default).")
  private String goal = Settings.DEFAULT.aim().key();

  @Option(
      names = "--style",
      paramLabel = "S",
      description =
          "The layout style: rows, channels, tree, pla or datapath. The default is the densest that"
              + " the technology allows, and datapath for an instruction set.")
  private String style = Settings.DEFAULT.style();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice (default 1).")
  private long seed = Settings.DEFAULT.seed();

  @Option(
      names = "--top",
      paramLabel = "M",
      description = "The model or cell to take from a file that has several.")
  private @Nullable String top;

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "Sets a parameter of the top Verilog module.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--encoding",
      paramLabel = "E",
      description = "The codes of a state machine: search (default), binary or one-hot.")
  private String encoding = Settings.DEFAULT.encoding();

  @Option(
      names = "--memory",
      paramLabel = "PROGRAM",
      description = "For an instruction set: a file of mem facts to run (default: the spec's own).")
  private @Nullable String memory;

  @Mixin private ProcessorOptions processor = new ProcessorOptions();

  @Mixin private FloorplanOptions floorplan = new FloorplanOptions();

  @Mixin private TimingOptions timing = new TimingOptions();

  public Settings settings() {
    Settings settings =
        timing
            .applyTo(Settings.DEFAULT)
            .withTech(tech)
            .withLib(lib)
            .withEffort(effort)
            .withAim(goal)
            .withStyle(style)
            .withEncoding(encoding)
            .withResources(processor.resources())
            .withFloorplanning(floorplan.floorplanning())
            .withSeed(seed);
    settings = memory == null ? settings : settings.withMemory(memory);
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      settings = settings.withParameter(parameter.getKey(), parameter.getValue());
    }
    return top == null ? settings : settings.withTop(top);
  }
}
