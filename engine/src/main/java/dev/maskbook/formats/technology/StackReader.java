package dev.maskbook.formats.technology;

import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Limit;
import dev.maskbook.technology.Derived;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the layers of a technology file, and the layers that are derived from them. */
final class StackReader {
  private static final Limit LAYERS = new Limit("Technology file", 200, "layers");
  private static final String KEY = "[A-Za-z][\\w-]*";

  /**
   * One entry of {@code layers}.
   *
   * @param place where the file gives its names
   * @param names null for a layer that rules may speak of, but that the process lacks
   */
  record Entry(YamlValue key, YamlValue value, YamlValue place, Layer.@Nullable Names names) {
    Role role() {
      return value
          .find("role")
          .map(role -> role.oneOf(List.of(Role.values()), Keys::of, "role"))
          .orElse(roleNamed(key.text()));
    }
  }

  private final Units units;
  private final List<Entry> entries;
  private final List<Entry> metals;
  private final Map<Entry, Layer> built = new HashMap<>();
  private final Map<String, Material> materials = new LinkedHashMap<>();

  final List<Layer> layers = new ArrayList<>();
  final List<Derived> derived = new ArrayList<>();

  /** Reads the entries, whose mapping is given for messages, and then the expressions. */
  StackReader(List<Entry> entries, YamlValue mapping, YamlValue expressions, Units units) {
    this.units = units;
    LAYERS.check(entries.size() + expressions.pairs().size(), mapping.span());
    this.entries =
        entries.stream().sorted(Comparator.comparing(entry -> entry.names() == null)).toList();
    metals = entries.stream().filter(entry -> entry.role().isMetal()).toList();
    requireRoles(entries, mapping);
    requireOwnNames();
    List<Entry> vias = entries.stream().filter(entry -> entry.role() == Role.VIA).toList();
    for (Entry entry : this.entries) {
      Layer layer = entry.role() == Role.VIA ? layer(entry, vias.indexOf(entry)) : layer(entry);
      materials.put(layer.key(), layer);
      if (entry.names() != null) {
        layers.add(layer);
      }
    }
    expressions.pairs().forEach(this::derive);
    for (Role role : Role.values()) {
      if (role.isDerivable() && materials.values().stream().filter(role::selects).count() != 1) {
        throw expressions.error(
            "Exactly one layer or derived layer must be the " + Keys.of(role) + ".");
      }
    }
  }

  /** The entries of a file's own {@code layers}. */
  static List<Entry> entries(YamlValue mapping) {
    List<Entry> entries = new ArrayList<>();
    mapping
        .pairs()
        .forEach(
            (key, value) -> {
              value.allowOnly("role", "gds", "label", "cif", "direction", "pitch", "colour", "of");
              entries.add(new Entry(key, value, value, names(value)));
            });
    return entries;
  }

  /** Without a CIF name, a layer has the one that KLayout gives it. */
  static Layer.Names names(YamlValue value) {
    List<Layer.Gds> gds = value.get("gds").items().stream().map(StackReader::gds).toList();
    if (gds.isEmpty() || value.find("cif").filter(names -> names.items().isEmpty()).isPresent()) {
      throw value.error("Each mask needs a CIF name and a GDS number of its own.");
    }
    return new Layer.Names(
        value
            .find("cif")
            .map(
                names ->
                    names.items().stream()
                        .map(name -> name.text("[A-Z][A-Z0-9]*", "a CIF layer name in capitals"))
                        .toList())
            .orElse(List.of("L" + gds.get(0).number() + "D" + gds.get(0).datatype())),
        gds,
        value.find("label").map(StackReader::gds).orElse(gds.get(0)));
  }

  private static Layer.Gds gds(YamlValue value) {
    String expected = "a GDS layer up to 32767, or a layer and a datatype such as 68/20,";
    int[] numbers =
        Arrays.stream(value.text("\\+?\\d{1,9}(/\\d{1,9})?", expected).split("/", -1))
            .mapToInt(Integer::parseInt)
            .toArray();
    if (Arrays.stream(numbers).anyMatch(number -> number > Short.MAX_VALUE)) {
      throw value.error("Expected " + expected + " here.");
    }
    return new Layer.Gds(numbers[0], numbers.length > 1 ? numbers[1] : 0, numbers.length == 1);
  }

  /** A layer or a derived layer, by its name. */
  Material material(YamlValue name) {
    return name.oneOf(List.copyOf(materials.values()), Material::key, "material");
  }

  /** The masks of some kind that the file may speak of. */
  List<Layer> known(Predicate<Layer> kind) {
    return materials.values().stream()
        .filter(Layer.class::isInstance)
        .map(Layer.class::cast)
        .filter(kind)
        .toList();
  }

  Layer named(YamlValue name, Predicate<Layer> kind, String noun) {
    return name.oneOf(known(kind), Layer::key, noun);
  }

  private static Role roleNamed(String key) {
    return Arrays.stream(Role.values())
        .filter(role -> Keys.of(role).equals(key))
        .findFirst()
        .orElse(Role.OTHER);
  }

  private void requireRoles(List<Entry> listed, YamlValue mapping) {
    for (Role role : Role.values()) {
      if (role.isUnique()
          && !role.isDerivable()
          && listed.stream().filter(entry -> entry.role() == role).count() != 1) {
        throw mapping.error("Exactly one layer must have the role " + Keys.of(role) + ".");
      }
    }
    List<Entry> stack =
        listed.stream()
            .filter(entry -> entry.role().isMetal() || entry.role() == Role.VIA)
            .toList();
    for (int i = 0; i < stack.size(); i++) {
      Role role = stack.get(i).role();
      if (role.isMetal() != (i % 2 == 0) || (role == Role.VIA && i == stack.size() - 1)) {
        throw stack
            .get(i)
            .key()
            .error("List the metals from the lowest up, with one via between each two.");
      }
      if (role == Role.LOCAL_INTERCONNECT && i > 0) {
        throw stack.get(i).key().error("A local interconnect must lie under all metals.");
      }
    }
    if (metals.size() < 2) {
      throw mapping.error("At least two layers must have the role metal.");
    }
  }

  /** Only the two contacts may share a name, since what lies under a cut tells them apart. */
  private void requireOwnNames() {
    Map<String, Entry> owners = new HashMap<>();
    for (Entry entry : entries) {
      Layer.Names names = entry.names();
      if (names == null) {
        continue;
      }
      Stream<String> numbers =
          Stream.concat(names.gds().stream(), Stream.of(names.label()))
              .map(gds -> gds.number() + "/" + gds.datatype());
      for (String name : Stream.concat(names.cif().stream(), numbers).distinct().toList()) {
        Entry other = owners.put(name, entry);
        if (other != null
            && !EnumSet.of(entry.role(), other.role())
                .equals(EnumSet.of(Role.ACTIVE_CONTACT, Role.POLY_CONTACT))) {
          throw entry
              .place()
              .error(
                  "Each mask needs a CIF name and a GDS number of its own, but "
                      + other.key().text()
                      + " has "
                      + name
                      + " too.");
        }
      }
    }
  }

  private Layer layer(Entry entry) {
    return layer(entry, Math.max(0, metals.indexOf(entry)));
  }

  private Layer layer(Entry entry, int level) {
    YamlValue value = entry.value();
    if (entry.role() != Role.PIN && value.find("of").isPresent()) {
      throw value.get("of").error("Only a layer with the role pin is of another.");
    }
    List<Layer> joins =
        switch (entry.role()) {
          case VIA -> List.of(layer(metals.get(level)), layer(metals.get(level + 1)));
          case ACTIVE_CONTACT -> List.of(layer(Role.ACTIVE), layer(metals.get(0)));
          case POLY_CONTACT -> List.of(layer(Role.POLY), layer(metals.get(0)));
          case PIN -> List.of(layer(conductor(value.get("of"))));
          default -> List.of();
        };
    // Unless the file says otherwise, the lowest true metal is horizontal and the rest take turns.
    boolean odd = (level % 2 == 1) != (metals.get(0).role() == Role.LOCAL_INTERCONNECT);
    Layer layer =
        new Layer(
            entry.key().text(KEY, "a name of letters, digits and hyphens"),
            entry.role(),
            entries.indexOf(entry),
            level,
            Objects.requireNonNullElse(
                entry.names(), new Layer.Names(List.of(), List.of(), new Layer.Gds(0, 0, true))),
            new Layer.Tracks(
                value
                    .find("direction")
                    .map(
                        way ->
                            way.oneOf(
                                List.of(false, true),
                                up -> up ? "vertical" : "horizontal",
                                "direction"))
                    .orElse(odd),
                value.find("pitch").map(units::length).orElse(0)),
            value
                .find("colour")
                .map(
                    colour ->
                        colour.text("#\\p{XDigit}{6}", "a colour in quotes, such as \"#2f6fe0\","))
                .orElse(null),
            joins);
    return built.computeIfAbsent(entry, same -> layer);
  }

  private Entry conductor(YamlValue name) {
    return name.oneOf(
        entries.stream()
            .filter(entry -> entry.role().isMetal() || entry.role() == Role.POLY)
            .toList(),
        entry -> entry.key().text(),
        "layer of wires");
  }

  private Layer layer(Role role) {
    return layer(entries.stream().filter(entry -> entry.role() == role).findFirst().orElseThrow());
  }

  private void derive(YamlValue key, YamlValue expression) {
    String[] words = ("or " + expression.text().strip()).split("\\s+", -1);
    if (words.length % 2 == 1) {
      throw expression.error(
          "Write a layer, and then operators that each have one operand: active and nselect minus"
              + " nwell.");
    }
    List<Derived.Step> steps = new ArrayList<>();
    for (int i = 0; i < words.length; i += 2) {
      Derived.Operator operator =
          expression
              .part(words[i])
              .oneOf(List.of(Derived.Operator.values()), Keys::of, "known operator");
      YamlValue operand = expression.part(words[i + 1]);
      steps.add(
          operator == Derived.Operator.GROW || operator == Derived.Operator.SHRINK
              ? new Derived.Step(
                  operator,
                  "",
                  (int) Math.round(operand.number(0, Units.LONGEST_LAMBDAS) * units.unit().nm()))
              : new Derived.Step(operator, material(operand).key(), 0));
    }
    Role role = roleNamed(key.text(KEY, "a name of letters, digits and hyphens"));
    Derived layer = new Derived(key.text(), role.isDerivable() ? role : Role.OTHER, steps);
    if (materials.put(layer.key(), layer) != null) {
      throw key.error("A mask has this name already.");
    }
    derived.add(layer);
  }
}
