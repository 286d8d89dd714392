package dev.maskbook.formats.technology;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Layer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The migration of a technology file of format 1, which took its layers for granted. They are in
 * {@code format-1.yaml}, with the rules that copies of MOSIS's processes lack in that format.
 */
final class Format1 {
  private final YamlValue implied =
      YamlValue.read(UserFiles.packed("formats/technology", "format-1.yaml"), 2);
  private final YamlValue masks;

  /** The entries of {@code amendments} that apply to the file. */
  private final List<YamlValue> amendments;

  Format1(YamlValue file) {
    masks = file.get("masks");
    Set<String> ids =
        file.get("rules").items().stream()
            .map(rule -> rule.get("id").name())
            .collect(Collectors.toSet());
    Predicate<YamlValue> applies =
        when -> when.items().stream().map(YamlValue::text).allMatch(ids::contains);
    amendments =
        implied.get("amendments").items().stream()
            .filter(
                amendment ->
                    applies.test(implied.get("mosis")) && applies.test(amendment.get("when")))
            .toList();
  }

  StackReader stack(Units units) {
    Map<YamlValue, YamlValue> layers = implied.get("layers").pairs();
    Map<String, Layer.Names> names =
        masks.table(
            layers.keySet().stream().map(YamlValue::text).toList(),
            key -> key,
            "mask",
            value -> {
              value.allowOnly("cif", "gds");
              return StackReader.names(value);
            });
    List<Layer.Names> own = List.copyOf(names.values());
    List<StackReader.Entry> entries = new ArrayList<>();
    layers.forEach(
        (key, value) -> {
          // A layer is needed where it names none that needs it, or where that one is there.
          if (value.find("needed-by").map(other -> names.containsKey(other.text())).orElse(true)) {
            masks.get(key.text());
          }
          Layer.Names given = names.get(key.text());
          entries.add(
              new StackReader.Entry(
                  key,
                  value,
                  masks.find(key.text()).orElse(masks),
                  given == null ? null : withAliases(key.text(), given, own)));
        });
    return new StackReader(entries, masks, implied.get("derived"), units);
  }

  /** A copy of a built-in process's capacitances gains its sidewalls. */
  static Map<Layer, Electrical.Sidewall> sidewalls(List<Electrical.Coupling> couplings) {
    return originals()
        .filter(original -> original.couplings().equals(couplings))
        .map(Electrical::sidewalls)
        .findFirst()
        .orElse(Map.of());
  }

  /** The built-in processes that files of format 1 were copied from. */
  static Stream<Electrical> originals() {
    return Stream.of(TechnologyReader.DEFAULT, "scmos")
        .map(name -> TechnologyReader.named(name).requireElectrical());
  }

  /** What the amendments add under a key of the file. */
  Stream<YamlValue> added(String key) {
    return amendments.stream()
        .flatMap(amendment -> amendment.find(key).stream())
        .flatMap(list -> list.items().stream());
  }

  /** An alias is left out where the file has another use for it. */
  private Layer.Names withAliases(String key, Layer.Names given, List<Layer.Names> all) {
    List<String> cif = new ArrayList<>(given.cif());
    List<Layer.Gds> gds = new ArrayList<>(given.gds());
    for (Layer.Names alias :
        added("aliases")
            .flatMap(aliases -> aliases.find(key).stream())
            .map(StackReader::names)
            .toList()) {
      if (all.stream()
          .allMatch(
              names ->
                  Collections.disjoint(names.cif(), alias.cif())
                      && Collections.disjoint(names.gds(), alias.gds()))) {
        cif.addAll(alias.cif());
        gds.addAll(alias.gds());
      }
    }
    return new Layer.Names(List.copyOf(cif), List.copyOf(gds), given.label());
  }
}
