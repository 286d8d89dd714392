package dev.maskbook.formats.sdc;

import dev.maskbook.source.Source;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The settings that OpenLane's Tcl scripts keep in the array {@code env}. */
public final class TclSettings {
  private static final String PREFIX = "env(";

  private TclSettings() {}

  /** Runs a script, given some settings, and returns them all. It reads no other file. */
  public static Map<String, String> read(Source source, Map<String, String> given) {
    Tcl tcl = new Tcl();
    TclCommands.addTo(tcl);
    given.forEach((name, value) -> tcl.set(PREFIX + name + ")", value));
    Function<List<TclWord>, String> info = tcl.commands.getOrDefault("info", words -> "");
    // A path that a script derives from its own place stands for its folder.
    tcl.commands.put("info", words -> words.size() == 2 ? "" : info.apply(words));
    tcl.commands.put("file", words -> ".");
    tcl.commands.put("glob", words -> "");
    tcl.commands.put("source", words -> "");
    Source plain = source.plain("\"");
    tcl.run(plain.span(plain.start(), plain.text().length()));
    Map<String, String> settings = new TreeMap<>();
    tcl.variables.forEach(
        (name, value) -> {
          if (name.startsWith(PREFIX) && name.endsWith(")")) {
            settings.put(name.substring(PREFIX.length(), name.length() - 1), value);
          }
        });
    return settings;
  }

  /** Commands that make some settings, on one line so that a script after it keeps its lines. */
  public static String line(Map<String, String> settings) {
    return settings.entrySet().stream()
        .filter(setting -> setting.getKey().matches("\\w+"))
        .map(
            setting ->
                "set ::env(%s) \"%s\"; ".formatted(setting.getKey(), quoted(setting.getValue())))
        .collect(Collectors.joining());
  }

  private static String quoted(String value) {
    return value.replaceAll("\\s", " ").replaceAll("[\\\\\"$\\[\\]{}]", "\\\\$0");
  }
}
