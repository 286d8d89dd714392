package dev.maskbook.cli;

import dev.maskbook.flow.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of all the readers, for a command that takes a file of any format. */
public final class SpecOptions {
  @Mixin private Top top = new Top();
  @Mixin private Parameter parameters = new Parameter();
  @Mixin private StateCodes encoding = new StateCodes();
  @Mixin private ProcessorOptions processor = new ProcessorOptions();
  @Mixin private LookAheadOptions lookAhead = new LookAheadOptions();

  /** For the formats that hold several models or cells. */
  public static final class Top {
    @Option(
        names = "--top",
        paramLabel = "M",
        description = "The module, model, function or cell to take from a spec that has several.")
    private @Nullable String name;

    public Settings applyTo(Settings before) {
      return name == null ? before : before.withTop(name);
    }
  }

  /** For Verilog. */
  public static final class Parameter {
    @Option(
        names = "--param",
        paramLabel = "NAME=VALUE",
        description = "Sets a parameter of the top Verilog module.")
    private Map<String, String> values = new LinkedHashMap<>();

    @Option(
        names = "-I",
        paramLabel = "DIR",
        description = "A folder for Verilog's `include and $$readmemh.")
    private List<String> includes = new ArrayList<>();

    @Option(
        names = "-D",
        paramLabel = "NAME[=VALUE]",
        mapFallbackValue = "1",
        description = "Defines a Verilog macro.")
    private Map<String, String> defines = new LinkedHashMap<>();

    @Option(
        names = "--allow",
        split = ",",
        paramLabel = "KIND",
        description =
            "Builds Verilog with a warning in spite of initial-values, sensitivity or undriven.")
    private List<String> allowed = new ArrayList<>();

    public Settings applyTo(Settings before) {
      Settings settings = before;
      for (String folder : includes) {
        settings = settings.withInclude(folder);
      }
      for (Map.Entry<String, String> macro : defines.entrySet()) {
        settings = settings.withDefine(macro.getKey(), macro.getValue());
      }
      for (String kind : allowed) {
        settings = settings.withAllow(kind);
      }
      for (Map.Entry<String, String> value : values.entrySet()) {
        settings = settings.withParameter(value.getKey(), value.getValue());
      }
      return settings;
    }
  }

  /** For state tables. */
  public static final class StateCodes {
    @Option(
        names = "--encoding",
        paramLabel = "E",
        description = "The codes of a state machine: search (default), binary or one-hot.")
    private @Nullable String encoding;

    public Settings applyTo(Settings before) {
      return encoding == null ? before : before.withEncoding(encoding);
    }
  }

  public Settings applyTo(Settings before) {
    return lookAhead.applyTo(
        processor.applyTo(encoding.applyTo(parameters.applyTo(top.applyTo(before)))));
  }
}
