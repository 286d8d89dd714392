package dev.maskbook.formats.yosys;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.yosys.SourceLocations.Message;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Has Yosys's read_slang elaborate some units. Four of its errors are answered by running it again:
 * a file that $readmemh asks for is looked up and copied, a missing module is taken from the
 * library of cells, a unit that fails as SystemVerilog is read with the keywords of Verilog-2005,
 * and a name is declared if undriven nets are allowed.
 */
final class SlangRun {
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][\\w$]*");
  private static final Pattern VALUE =
      Pattern.compile("-?\\d[\\d_]*|-?\\d*'[sS]?[bodhBODH][\\p{XDigit}_]+|\"[\\w ./+-]*\"");

  /** A folder that is not there, so that Yosys opens no file that the spec names. */
  private static final String ABSENT = "absent/";

  private static final Pattern WANTED = Pattern.compile("failed to open file '" + ABSENT + "(.*)'");
  private static final Pattern UNDECLARED =
      Pattern.compile("use of undeclared identifier '([!-~]+?)'(?:; did you mean ('.*')\\?)?");
  private static final Pattern UNKNOWN_MODULE = Pattern.compile("unknown module '(.*)'");
  private static final Pattern OF_NO_USE =
      Pattern.compile(
          "empty body|indentation|non-edge sensitivity|timing control|port .* has no connection");
  private static final String PLAIN_TOP = "maskbook$top";
  private static final int MOST_WARNINGS = 1000;

  private final List<DesignUnit> units;
  private final DesignUnit top;
  private final VerilogReader.Options options;
  private final List<Diagnostic> warnings;
  private final NavigableMap<Integer, DesignUnit> starts = new TreeMap<>();
  private final List<String> dataNames = new ArrayList<>();
  private final Map<String, String> data = new LinkedHashMap<>();
  private final Map<DesignUnit, Set<String>> undeclared = new HashMap<>();

  /** The units that are read as Verilog-2005, each with its error as SystemVerilog. */
  private final Map<DesignUnit, Message> older = new HashMap<>();

  private @Nullable LibraryCells cells;

  SlangRun(
      List<DesignUnit> units,
      DesignUnit top,
      VerilogReader.Options options,
      List<Diagnostic> warnings) {
    this.units = new ArrayList<>(units);
    this.top = top;
    this.options = options;
    this.warnings = warnings;
  }

  YosysNetlist netlist(Yosys yosys, BiFunction<String, Span, Path> files, Monitor monitor) {
    String arguments = arguments();
    while (true) {
      SourceLocations text = text();
      Yosys.Answer answer = yosys.run(text, arguments, data, monitor);
      if (answer.netlist().isPresent()) {
        text.messages(answer.log(), "warning").stream().limit(MOST_WARNINGS).forEach(this::warn);
        units.forEach(unit -> unit.earlyReads().forEach(this::reportEarlyRead));
        return answer.netlist().get();
      }
      List<Message> errors = text.messages(answer.log(), "error");
      if (errors.isEmpty()) {
        throw text.failure(answer.log());
      }
      Message first =
          errors.stream().filter(Message::isAboutSyntax).findFirst().orElse(errors.get(0));
      if (first.isAboutSyntax()) {
        tryOlderKeywords(first);
      } else if (errors.stream().filter(error -> answer(error, files)).toList().isEmpty()) {
        throw first.refusal();
      }
    }
  }

  private void warn(Message warning) {
    if (warning.text().startsWith("high-impedance state")) {
      throw new InputException(warning.span(), Nets.Z_AS_A_VALUE);
    }
    if (!OF_NO_USE.matcher(warning.text()).find()) {
      warnings.add(warning.diagnostic());
    }
  }

  private void reportEarlyRead(VerilogToken read) {
    warnings.add(
        Allowance.SENSITIVITY.warning(
            options.allowed(),
            read.span(),
            "This block reads '"
                + read.name()
                + "' before it assigns it, so a simulator would take an old value.",
            "Assign it first"));
  }

  /** If both readings fail, the one that came further is the one that was meant. */
  private void tryOlderKeywords(Message error) {
    Message before = older.putIfAbsent(unit(error), error);
    if (before != null) {
      throw (error.span().start() > before.span().start() ? error : before).refusal();
    }
  }

  /** Whether the next run can do better. */
  private boolean answer(Message error, BiFunction<String, Span, Path> files) {
    Matcher wanted = WANTED.matcher(error.text());
    if (wanted.matches() && !dataNames.contains(wanted.group(1))) {
      data.put(
          dataNames.size() + ".mem",
          UserFiles.text(files.apply(wanted.group(1), error.span())).text());
      return dataNames.add(wanted.group(1));
    }
    Matcher module = UNKNOWN_MODULE.matcher(error.text());
    if (module.matches() && options.cells().isPresent()) {
      boolean isFirst = cells == null;
      cells = cells != null ? cells : new LibraryCells(options.cells().get(), units);
      cells.requireUsable(module.group(1), fault -> new InputException(error.span(), fault));
      return isFirst && units.addAll(cells.namedIn(units, warnings::add));
    }
    Matcher name = UNDECLARED.matcher(error.text());
    if (name.matches()
        && undeclared.computeIfAbsent(unit(error), unit -> new TreeSet<>()).add(name.group(1))) {
      warnings.add(
          Allowance.UNDRIVEN.warning(
              options.allowed(),
              error.span(),
              "Nothing declares or drives '"
                  + name.group(1)
                  + "'."
                  + (name.group(2) == null ? "" : " Did you mean " + name.group(2) + "?"),
              "Declare and assign it"));
      return true;
    }
    return false;
  }

  private DesignUnit unit(Message message) {
    Map.Entry<Integer, DesignUnit> start = starts.floorEntry(message.offset());
    return start == null ? top : start.getValue();
  }

  private SourceLocations text() {
    SourceLocations text = new SourceLocations(top.title().span());
    StringBuilder lookUp =
        new StringBuilder("function automatic string " + VerilogRewriter.FILE + "(string name);\n");
    for (int file = 0; file < dataNames.size(); file++) {
      lookUp.append(
          "if (name == string'("
              + number(dataNames.get(file))
              + ")) return \""
              + file
              + ".mem\";\n");
    }
    text.add(lookUp + "return {\"" + ABSENT + "\", name}; endfunction\n", top.title());
    starts.clear();
    for (DesignUnit unit : units) {
      starts.put(text.length(), unit);
      VerilogToken last = unit.tokens.get(unit.tokens.size() - 1);
      text.add(
          older.containsKey(unit) ? "\n`begin_keywords \"1364-2005\"\n" : "\n", unit.tokens.get(0));
      new VerilogRewriter(withPlainTop(unit), text)
          .write(unit.equals(top), undeclared.getOrDefault(unit, Set.of()));
      text.add(older.containsKey(unit) ? "\n`end_keywords\n" : "\n", last);
    }
    return text;
  }

  /** An escaped name could hold a command, so it never reaches Yosys's script. */
  private DesignUnit withPlainTop(DesignUnit unit) {
    return topName().equals(PLAIN_TOP)
        ? new DesignUnit(
            unit.kind,
            unit.tokens.stream()
                .map(token -> token.is(top.title().text()) ? token.withText(PLAIN_TOP) : token)
                .toList())
        : unit;
  }

  private String topName() {
    return IDENTIFIER.matcher(top.title().name()).matches() ? top.title().name() : PLAIN_TOP;
  }

  static void checkParameter(DesignUnit top, String name, String value) {
    if (!IDENTIFIER.matcher(name).matches() || !VALUE.matcher(value).matches()) {
      throw new InputException(
          "'"
              + name
              + "="
              + value
              + "' does not set a parameter. Give a name and a number or a string, as in"
              + " WIDTH=8, MASK=8'hf0 or MODE=\"fast\".");
    }
    if (!top.declarer(name, "parameter|localparam|#|input|output|inout").matches("parameter|#")) {
      throw new InputException("'" + top.title().name() + "' has no parameter '" + name + "'.");
    }
  }

  private String arguments() {
    StringBuilder words = new StringBuilder("--top " + topName());
    options
        .parameters()
        .forEach(
            (name, value) -> {
              checkParameter(top, name, value);
              words.append(
                  " -G "
                      + name
                      + "="
                      + (value.startsWith("\"") ? number(value.replace("\"", "")) : value));
            });
    return words.toString();
  }

  /** The number that a string is to Verilog. */
  private static String number(String string) {
    byte[] bytes = string.isEmpty() ? new byte[1] : string.getBytes(StandardCharsets.UTF_8);
    return Byte.SIZE * bytes.length + "'h" + HexFormat.of().formatHex(bytes);
  }
}
