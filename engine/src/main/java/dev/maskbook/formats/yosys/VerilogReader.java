package dev.maskbook.formats.yosys;

import dev.maskbook.formats.Reading;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads Verilog. Yosys elaborates it into word-level cells, and all logic is built here from those.
 */
public final class VerilogReader {
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][\\w$]*");
  private static final Pattern VALUE =
      Pattern.compile("-?\\d[\\d_]*|-?\\d*'[sS]?[bodhBODH][\\p{XDigit}_]+|\"[\\w .+-]*\"");

  /**
   * What to elaborate.
   *
   * @param top the module to take, or null for the one that no other uses
   * @param parameters values for the top module's parameters, as Verilog writes them
   * @param folder where included files and those of $readmemh are looked for
   * @param lookAhead whether carries take a prefix tree rather than ripple
   */
  public record Options(
      @Nullable String top, Map<String, String> parameters, Path folder, boolean lookAhead) {

    /** With carries that ripple. */
    public Options(@Nullable String top, Map<String, String> parameters, Path folder) {
      this(top, parameters, folder, false);
    }

    public Options withLookAhead(boolean wanted) {
      return new Options(top, parameters, folder, wanted);
    }
  }

  private VerilogReader() {}

  public static Reading read(Source source, String name, Options options, Monitor monitor) {
    return read(source, name, options, Yosys.installed(), monitor);
  }

  static Reading read(Source given, String name, Options options, Yosys yosys, Monitor monitor) {
    Source source = given.plain("\"");
    List<Diagnostic> warnings = new ArrayList<>();
    TopModule modules = new TopModule(source);
    String top =
        options.top() != null ? modules.named(options.top()) : modules.top(name, warnings::add);
    String text =
        wrapper(top, options.parameters())
            + source.text().substring(0, source.start()).replaceAll("[^\n]", " ")
            + source.text().substring(source.start())
            + "\n";
    SourceLocations places = new SourceLocations(source);
    Yosys.Answer answer = yosys.run(text, false, options.folder(), places, monitor);
    if (answer.netlist().isEmpty()) {
      // SystemVerilog reserves words that Verilog leaves free, so it is only the second guess.
      Diagnostic first = places.error(answer);
      if (!answer.hasCrashed()) {
        answer = yosys.run(text, true, options.folder(), places, monitor);
      }
      if (answer.netlist().isEmpty()) {
        Diagnostic second = places.error(answer);
        Diagnostic error =
            places.foreignCharacter().orElse(reach(second) > reach(first) ? second : first);
        throw places.located(new InputException(error.span(), error.message()));
      }
    }
    warnings.addAll(places.warnings(answer.log()));
    try {
      return new Elaboration(answer.netlist().get(), top, options.lookAhead(), warnings, monitor)
          .reading()
          .including(answer.read());
    } catch (InputException refusal) {
      throw places.located(refusal);
    }
  }

  /** How far into the text Yosys got. Any error but one of syntax comes after all was parsed. */
  private static int reach(Diagnostic error) {
    boolean syntax =
        error.message().contains("syntax error") || error.message().contains("SystemVerilog");
    return !syntax ? Integer.MAX_VALUE : error.span() == null ? 0 : error.span().start();
  }

  /**
   * One line that names the top module and its parameters in Verilog, where no command can hide.
   */
  private static String wrapper(String top, Map<String, String> parameters) {
    StringJoiner values = new StringJoiner(", ", "#(", ")").setEmptyValue("");
    parameters.forEach(
        (name, value) -> {
          if (!IDENTIFIER.matcher(name).matches() || !VALUE.matcher(value).matches()) {
            throw new InputException(
                "'"
                    + name
                    + "="
                    + value
                    + "' does not set a parameter. Give a name and a number or a string, as in"
                    + " WIDTH=8, MASK=8'hf0 or MODE=\"fast\".");
          }
          values.add("." + name + "(" + value + ")");
        });
    return "module " + Yosys.WRAPPER + "; \\" + top + " " + values + " top(); endmodule\n";
  }
}
