package dev.maskbook.formats.shuttle;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a project's {@code info.yaml} says. Texts that it does not give are empty.
 *
 * @param texts by their keys, such as title, author and how_it_works
 * @param sources relative to the folder {@code src}
 * @param clockHz 0 for none
 * @param pinout what each of the {@link #PINS} is for
 */
public record ProjectInfo(
    int version,
    Map<String, String> texts,
    String top,
    List<String> sources,
    String tiles,
    long clockHz,
    Map<String, String> pinout) {
  /** The version that the shuttle asks for. */
  public static final int VERSION = 6;

  private static final int PINS_IN_GROUP = 8;

  /** The groups of pins, each with the name of its list in the versions before 6. */
  private static final List<List<String>> GROUPS =
      List.of(List.of("ui", "inputs"), List.of("uo", "outputs"), List.of("uio", "bidirectional"));

  /** The keys of the pinout, in order. */
  public static final List<String> PINS =
      GROUPS.stream()
          .flatMap(group -> IntStream.range(0, PINS_IN_GROUP).mapToObj(bit -> pin(group, bit)))
          .toList();

  private static final List<String> HEADINGS =
      List.of("title", "author", "discord", "description", "language");
  private static final List<String> PROSE = List.of("how_it_works", "how_to_test", "external_hw");

  public ProjectInfo {
    texts = Collections.unmodifiableMap(new LinkedHashMap<>(texts));
    sources = List.copyOf(sources);
    pinout = Collections.unmodifiableMap(new LinkedHashMap<>(pinout));
  }

  /** Reads any version. Those before 6 keep most of their texts under {@code documentation}. */
  public static ProjectInfo read(Source source, List<String> sizes) {
    YamlValue file = YamlValue.read(source);
    YamlValue project = file.get("project");
    Optional<YamlValue> analog = find(file, "analog_pins");
    if (analog.isPresent() && analog.get().integer(0, Integer.MAX_VALUE) > 0) {
      throw analog.get().error("Maskbook makes only digital tiles, without analog pins.");
    }
    Map<String, String> texts = new LinkedHashMap<>();
    for (String key : Stream.concat(HEADINGS.stream(), PROSE.stream()).toList()) {
      find(file, key).ifPresent(value -> texts.put(key, value.text().strip()));
    }
    Optional<String> wokwi =
        find(file, "wokwi_id")
            .map(id -> id.text("\\d+", "a number"))
            .filter(id -> !id.equals("0"))
            .map(id -> "tt_um_wokwi_" + id);
    return new ProjectInfo(
        file.find("yaml_version").map(number -> number.integer(1, Integer.MAX_VALUE)).orElse(1),
        texts,
        wokwi.orElseGet(() -> project.get("top_module").name()),
        wokwi
            .map(top -> List.of(top + ".v", "cells.v"))
            .orElseGet(
                () -> project.get("source_files").items().stream().map(YamlValue::text).toList()),
        find(file, "tiles")
            .map(size -> size.oneOf(sizes, text -> text, "size of tile"))
            .orElse(sizes.get(0)),
        find(file, "clock_hz").map(ProjectInfo::hertz).orElse(0L),
        pinout(file));
  }

  private static long hertz(YamlValue value) {
    return Math.round(value.part(value.text().replace("_", "")).number(0, 1e12));
  }

  private static Optional<YamlValue> find(YamlValue file, String key) {
    return Stream.of("project", "documentation")
        .flatMap(section -> given(file, section).stream())
        .flatMap(section -> given(section, key).stream())
        .findFirst();
  }

  private static Optional<YamlValue> given(YamlValue mapping, String key) {
    return mapping.find(key).filter(value -> !value.isBlank());
  }

  private static Map<String, String> pinout(YamlValue file) {
    Map<String, String> pinout = new LinkedHashMap<>();
    for (List<String> group : GROUPS) {
      List<YamlValue> listed = find(file, group.get(1)).map(YamlValue::items).orElse(List.of());
      for (int bit = 0; bit < PINS_IN_GROUP; bit++) {
        String pin = pin(group, bit);
        Optional<YamlValue> old =
            listed.stream().skip(bit).findFirst().filter(use -> !use.isBlank());
        given(file, "pinout")
            .flatMap(section -> given(section, pin))
            .or(() -> old)
            .ifPresent(
                use -> pinout.put(pin, use.isText() ? use.text() : use.span().text().strip()));
      }
    }
    return pinout;
  }

  private static String pin(List<String> group, int bit) {
    return group.get(0) + "[" + bit + "]";
  }

  public String text(String key) {
    return texts.getOrDefault(key, "");
  }

  /** The file in the shuttle's version. */
  public String write() {
    List<String> lines = new ArrayList<>(List.of("yaml_version: " + VERSION, "", "project:"));
    HEADINGS.forEach(key -> lines.add("  " + key + ": " + quoted(text(key))));
    lines.add("  clock_hz: " + clockHz);
    lines.add("  tiles: " + quoted(tiles));
    lines.add("  top_module: " + quoted(top));
    lines.add("  source_files:");
    sources.forEach(file -> lines.add("    - " + quoted(file)));
    lines.addAll(List.of("", "pinout:"));
    PINS.forEach(pin -> lines.add("  " + pin + ": " + quoted(pinout.getOrDefault(pin, ""))));
    return String.join("\n", lines) + "\n";
  }

  /** JSON's strings are YAML's too. */
  private static String quoted(String text) {
    return new TextNode(text).toString();
  }
}
