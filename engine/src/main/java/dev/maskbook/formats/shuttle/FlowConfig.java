package dev.maskbook.formats.shuttle;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.sdc.TclSettings;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.source.Glob;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The settings of the usual flow, as a project's {@code config.json} or {@code config.tcl} changes
 * them.
 *
 * @param file where the changes come from; paths in them start at its folder
 */
public record FlowConfig(Map<String, String> settings, Optional<Path> file) {
  public static final String PERIOD = "CLOCK_PERIOD";

  /** A setting of the first OpenLane, the one that it became, and the factor from old to new. */
  private record Renamed(String old, String now, double factor) {}

  private static final List<Renamed> RENAMED =
      List.of(
          new Renamed("IO_PCT", "IO_DELAY_CONSTRAINT", 100),
          new Renamed("SYNTH_TIMING_DERATE", "TIME_DERATING_CONSTRAINT", 100),
          new Renamed("SYNTH_CLOCK_UNCERTAINTY", "CLOCK_UNCERTAINTY_CONSTRAINT", 1),
          new Renamed("SYNTH_CLOCK_TRANSITION", "CLOCK_TRANSITION_CONSTRAINT", 1),
          new Renamed("SYNTH_CAP_LOAD", "OUTPUT_CAP_LOAD", 1),
          new Renamed("SYNTH_MAX_FANOUT", "MAX_FANOUT_CONSTRAINT", 1));

  private static final double LARGEST = 1e9;

  public FlowConfig {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
  }

  public static FlowConfig usual() {
    return of(Map.of(), Optional.empty());
  }

  /** The configuration in a project's folder {@code src}, or else the usual one. */
  public static FlowConfig in(Path folder) {
    Path json = folder.resolve("config.json");
    Path tcl = folder.resolve("config.tcl");
    if (Files.exists(json)) {
      Map<String, String> settings = new TreeMap<>();
      collect(parse(UserFiles.text(json)), settings);
      return of(settings, Optional.of(json));
    }
    return Files.exists(tcl)
        ? of(TclSettings.read(UserFiles.text(tcl), Map.of("DESIGN_DIR", ".")), Optional.of(tcl))
        : usual();
  }

  /** Each renamed setting goes by both its names, since a project's own SDC may use either. */
  private static FlowConfig of(Map<String, String> changes, Optional<Path> file) {
    Map<String, String> all = ShuttleReader.flow();
    all.putAll(changes);
    FlowConfig given = new FlowConfig(all, file);
    for (Renamed name : RENAMED) {
      if (changes.containsKey(name.old)) {
        all.put(name.now, plain(given.number(name.old) * name.factor));
      } else {
        all.put(name.old, plain(given.number(name.now) / name.factor));
      }
    }
    return new FlowConfig(all, file);
  }

  private static JsonNode parse(Source written) {
    Source source = written.plain("\"");
    try {
      JsonNode root =
          JsonMapper.builder()
              .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
              .build()
              .readTree(source.text());
      if (!root.isObject()) {
        throw new InputException(source.span(0, 0), "Expected settings between braces here.");
      }
      return root;
    } catch (JsonProcessingException malformed) {
      JsonLocation place = malformed.getLocation();
      int at =
          (int)
              Math.min(
                  source.text().length(), Math.max(0, place == null ? 0 : place.getCharOffset()));
      throw new InputException(
          source.span(at, at), "This is not valid JSON: " + malformed.getOriginalMessage());
    }
  }

  /** A section such as {@code pdk::sky130*} holds if it names the shuttle's process or library. */
  private static void collect(JsonNode section, Map<String, String> settings) {
    section
        .fieldNames()
        .forEachRemaining(
            key -> {
              JsonNode value = section.get(key);
              if (!value.isObject()) {
                List<String> words = new ArrayList<>();
                value.forEach(item -> words.add(item.asText()));
                settings.put(
                    key,
                    value.isArray()
                        ? String.join(" ", words)
                        : value.isNull() ? "" : value.asText());
              } else if (Stream.of(
                      "pdk::" + ShuttleReader.technology() + "A", "scl::" + ShuttleReader.library())
                  .anyMatch(Glob.of(key))) {
                collect(value, settings);
              }
            });
  }

  public FlowConfig withPeriod(double ns) {
    Map<String, String> changed = new TreeMap<>(settings);
    changed.put(PERIOD, plain(ns));
    return new FlowConfig(changed, file);
  }

  /** The words of a setting; none if it is not made. */
  public List<String> words(String name) {
    return Stream.of(settings.getOrDefault(name, "").split("\\s+"))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  public List<Path> paths(String name) {
    Path folder = file.map(own -> own.resolveSibling("")).orElse(Path.of(""));
    return words(name).stream()
        .map(word -> folder.resolve(word.replaceFirst("^dir::", "")).normalize())
        .toList();
  }

  public double number(String name) {
    String text = settings.getOrDefault(name, "").strip();
    if (!text.matches("(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?")
        || Double.parseDouble(text) > LARGEST) {
      throw new InputException(
          "In %s, %s must be a number from 0 to a billion, but it is '%s'."
              .formatted(file.map(Path::toString).orElse("the configuration"), name, text));
    }
    return Double.parseDouble(text);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).toPlainString();
  }
}
