package dev.maskbook.formats.technology;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.technology.Derived;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads technology files. */
public final class TechnologyReader {
  /** The technology that is used unless another is asked for. */
  public static final String DEFAULT = "scn3me";

  /** The names of the technologies that are packed into the jar. */
  public static final List<String> BUILT_IN = List.of(DEFAULT, "scmos");

  private static final int FORMAT = 1;
  private static final Limit PROPORTION =
      new Limit("Technology file", 25, "times the least width of poly, in a rule or the rail");
  private static final Limit RULES = new Limit("Technology file", 1000, "rules");
  private static final double LARGEST_FIGURE = 1e6;
  private static final int LONGEST_LAMBDAS = 1000;
  private static final List<Layer> LAYERS = List.of(Layer.values());
  private static final List<Material> MATERIALS =
      Stream.<Material>concat(LAYERS.stream(), Arrays.stream(Derived.values())).toList();

  private final int lambdaNm;
  private final int gridNm;

  private TechnologyReader(YamlValue file) {
    lambdaNm = file.get("lambda-nm").integer(1, 10_000);
    gridNm = length(file.get("grid"), 1, 1);
  }

  /** Reads a built-in technology by its name, or the user's own by its path. */
  public static Technology named(String name) {
    return read(UserFiles.builtInOrOwn("technology", "technology", name, BUILT_IN));
  }

  /**
   * Where a file gives the rule that a violation's message describes; else where its rules begin.
   */
  public static Span placeOfRule(String file, String message) {
    Source source = UserFiles.text(Path.of(file));
    Technology technology = read(source);
    YamlValue rules = YamlValue.read(source, FORMAT).get("rules");
    return IntStream.range(0, technology.rules().size())
        .filter(rule -> technology.rules().get(rule).describe(technology).equals(message))
        .mapToObj(rules.items()::get)
        .findFirst()
        .orElse(rules)
        .span();
  }

  public static Technology read(Source source) {
    YamlValue file = YamlValue.read(source, FORMAT);
    file.allowOnly(
        "format",
        "name",
        "lambda-nm",
        "grid",
        "rail",
        "supply",
        "masks",
        "ignored",
        "devices",
        "rules",
        "electrical");
    TechnologyReader reader = new TechnologyReader(file);
    Technology technology =
        new Technology(
            file.get("name").name(),
            reader.lambdaNm,
            reader.gridNm,
            reader.length(file.get("rail")),
            file.find("supply").map(reader::supply).orElse(Technology.Supply.UNLIMITED),
            masks(file.get("masks")),
            file.find("ignored").stream()
                .flatMap(list -> list.items().stream())
                .map(YamlValue::text)
                .collect(Collectors.toSet()),
            reader.rules(file.get("rules")),
            devices(file.get("devices")),
            file.find("electrical").map(TechnologyReader::electrical).orElse(null));
    requireDrawable(technology, file);
    return technology;
  }

  private static void requireDrawable(Technology technology, YamlValue file) {
    for (Layer layer : technology.masks().keySet()) {
      boolean cut = Layer.CUTS.contains(layer);
      if (layer != Layer.GLASS
          && ((cut ? technology.cutSize(layer) : technology.width(layer)) == 0
              || technology.spacing(layer, layer) == 0)) {
        throw file.get("rules")
            .error(
                "The rules must give the "
                    + (cut ? "size" : "width")
                    + " and the spacing of "
                    + layer.key()
                    + ".");
      }
    }
    if (technology.railNm() < technology.padSize(Layer.ACTIVE_CONTACT, Layer.METAL1)) {
      throw file.get("rail").error("A rail must be wide enough for metal1 and for a contact.");
    }
    double poly = technology.toLambda(technology.width(Layer.POLY));
    Stream.concat(
            Stream.of(file.get("rail")),
            file.get("rules").items().stream()
                .filter(rule -> !speaksOfGlass(rule))
                .map(rule -> rule.find("min").orElseGet(() -> rule.get("size"))))
        .filter(length -> length.number(0, LONGEST_LAMBDAS) > PROPORTION.most() * poly)
        .findFirst()
        .ifPresent(
            length -> {
              throw PROPORTION.passed(
                  length.span(),
                  "Poly is " + technology.format(technology.width(Layer.POLY)) + " wide.");
            });
  }

  /** The openings for pads are huge, and no style draws them. */
  private static boolean speaksOfGlass(YamlValue rule) {
    return rule.pairs().values().stream().anyMatch(value -> value.text().equals(Layer.GLASS.key()));
  }

  private Technology.Supply supply(YamlValue entry) {
    entry.allowOnly("strap-spacing", "tap-spacing");
    return new Technology.Supply(
        lambdaNm * entry.get("strap-spacing").integer(200, 100_000),
        lambdaNm * entry.get("tap-spacing").integer(16, 100_000));
  }

  private static Map<Layer, Technology.Mask> masks(YamlValue entry) {
    Map<Layer, Technology.Mask> masks = new EnumMap<>(Layer.class);
    Set<String> taken = new HashSet<>();
    entry
        .pairs()
        .forEach(
            (key, value) -> {
              value.allowOnly("cif", "gds");
              List<String> names =
                  value.get("cif").items().stream()
                      .map(name -> name.text("[A-Z][A-Z0-9]*", "a CIF layer name in capitals"))
                      .toList();
              int number = value.get("gds").integer(0, Short.MAX_VALUE);
              if (names.isEmpty()
                  || !names.stream().allMatch(taken::add)
                  || !taken.add(String.valueOf(number))) {
                throw value.error("Each mask needs a CIF name and a GDS number of its own.");
              }
              masks.put(key.oneOf(LAYERS, Layer::key, "mask"), new Technology.Mask(names, number));
            });
    Layer highest = masks.containsKey(Layer.METAL3) ? Layer.METAL3 : Layer.METAL2;
    EnumSet.range(Layer.NWELL, highest).forEach(layer -> entry.get(layer.key()));
    return masks;
  }

  private static Map<Polarity, Technology.Device> devices(YamlValue entry) {
    entry.allowOnly("n", "p");
    return Map.of(Polarity.N, device(entry.get("n")), Polarity.P, device(entry.get("p")));
  }

  private static Technology.Device device(YamlValue entry) {
    entry.allowOnly("model");
    return new Technology.Device(entry.get("model").text("\\w+", "the name of a SPICE model"));
  }

  private static Electrical electrical(YamlValue entry) {
    entry.allowOnly(
        "supply-v",
        "driver-ohm",
        "load-ff",
        "spice-models",
        "resistance",
        "capacitance",
        "migration",
        "fitted");
    Map<Layer, Double> resistances =
        entry
            .get("resistance")
            .table(LAYERS, Layer::key, "layer", ohm -> ohm.number(0, LARGEST_FIGURE));
    List<Electrical.Coupling> couplings =
        entry.get("capacitance").items().stream()
            .map(
                pair -> {
                  pair.allowOnly("layer", "over", "area", "edge");
                  return new Electrical.Coupling(
                      pair.get("layer").oneOf(LAYERS, Layer::key, "layer"),
                      pair.find("over")
                          .map(lower -> lower.oneOf(LAYERS, Layer::key, "layer"))
                          .orElse(null),
                      pair.get("area").number(0, LARGEST_FIGURE),
                      pair.get("edge").number(0, LARGEST_FIGURE));
                })
            .toList();
    YamlValue fitted = entry.get("fitted");
    fitted.allowOnly(Arrays.stream(Figure.values()).map(Figure::key).toArray(String[]::new));

    return new Electrical(
        entry.get("supply-v").number(0.1, 100),
        entry.get("driver-ohm").number(0, LARGEST_FIGURE),
        entry.get("load-ff").number(0, LARGEST_FIGURE),
        models(entry.get("spice-models")),
        resistances,
        couplings,
        entry.find("migration").map(TechnologyReader::migration).orElse(null),
        Arrays.stream(Figure.values())
            .collect(
                Collectors.toMap(
                    figure -> figure,
                    figure ->
                        fitted.get(figure.key()).number(1 / LARGEST_FIGURE, LARGEST_FIGURE))));
  }

  /** The text goes into decks, so it may hold nothing that a simulator would run. */
  private static String models(YamlValue entry) {
    List<String> cards =
        entry.text().lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    if (!cards.stream().allMatch(line -> line.matches("(?i)(\\.model |\\+).*"))) {
      throw entry.error("Only .model cards and their continuation lines may stand here.");
    }
    return String.join("\n", cards);
  }

  private static Electrical.Migration migration(YamlValue entry) {
    entry.allowOnly("clock-mhz", "ma-per-um");
    Map<Layer, Double> limits =
        entry
            .get("ma-per-um")
            .table(Layer.METALS, Layer::key, "metal", limit -> limit.number(0.01, 1000));
    return new Electrical.Migration(entry.get("clock-mhz").number(0, 10_000), limits);
  }

  private List<Rule> rules(YamlValue list) {
    RULES.check(list.items().size(), list.span());
    return list.items().stream().map(this::rule).toList();
  }

  private Rule rule(YamlValue rule) {
    String id = rule.get("id").name();
    if (rule.find("width").isPresent()) {
      rule.allowOnly("id", "width", "min");
      return new Rule.Width(id, material(rule.get("width")), length(rule.get("min")));
    }
    if (rule.find("wider-than").isPresent()) {
      rule.allowOnly("id", "space", "min", "wider-than");
      return new Rule.WideSpacing(
          id,
          rule.get("space").oneOf(LAYERS, Layer::key, "layer"),
          length(rule.get("wider-than")),
          length(rule.get("min")));
    }
    if (rule.find("space").isPresent()) {
      rule.allowOnly("id", "space", "to", "min", "abuts");
      return new Rule.Spacing(
          id,
          material(rule.get("space")),
          material(rule.find("to").orElse(rule.get("space"))),
          length(rule.get("min")),
          rule.find("abuts").map(TechnologyReader::material).orElse(null));
    }
    if (rule.find("surround").isPresent()) {
      rule.allowOnly("id", "surround", "with", "min");
      return new Rule.Enclosure(
          id, material(rule.get("with")), material(rule.get("surround")), length(rule.get("min")));
    }
    if (rule.find("overhang").isPresent()) {
      rule.allowOnly("id", "overhang", "min");
      return new Rule.Overhang(
          id,
          rule.get("overhang").oneOf(List.of(Layer.POLY, Layer.ACTIVE), Layer::key, "layer"),
          length(rule.get("min")));
    }
    if (rule.find("flat").isPresent()) {
      rule.allowOnly("id", "flat", "over", "min");
      return new Rule.Flat(
          id,
          rule.get("flat").oneOf(Layer.CUTS, Layer::key, "cut"),
          rule.get("over").oneOf(LAYERS, Layer::key, "layer"),
          length(rule.get("min")));
    }
    if (rule.find("stagger").isPresent()) {
      rule.allowOnly("id", "stagger", "min");
      return new Rule.Stagger(
          id, rule.get("stagger").oneOf(Layer.CUTS, Layer::key, "cut"), length(rule.get("min")));
    }
    if (rule.find("cut").isEmpty()) {
      throw rule.error("A rule is one of width, space, surround, overhang, flat, stagger or cut.");
    }
    rule.allowOnly("id", "cut", "size");
    return new Rule.CutSize(
        id,
        rule.get("cut").oneOf(Layer.CUTS, Layer::key, "cut"),
        length(rule.get("size"), 2 * gridNm, 2 * gridNm));
  }

  private static Material material(YamlValue entry) {
    return entry.oneOf(MATERIALS, Material::key, "material");
  }

  private int length(YamlValue entry) {
    return length(entry, 0, gridNm);
  }

  private int length(YamlValue entry, int leastNm, int stepNm) {
    double nm = entry.number(0, LONGEST_LAMBDAS) * lambdaNm;
    int rounded = (int) Math.round(nm);
    if (Math.abs(nm - rounded) > 1e-6 || rounded < leastNm || rounded % stepNm != 0) {
      throw entry.error("This length must be a whole multiple of " + stepNm + " nm.");
    }
    return rounded;
  }
}
