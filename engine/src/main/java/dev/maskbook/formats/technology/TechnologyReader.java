package dev.maskbook.formats.technology;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.pdk.PdkFolders;
import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.technology.Convention;
import dev.maskbook.technology.DeviceType;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.LengthUnit;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.OperatingPoint;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads technology files. */
public final class TechnologyReader {
  /** The technology that is used unless another is asked for. */
  public static final String DEFAULT = "scn3me";

  /** The names of the technologies that are packed into the jar. */
  public static final List<String> BUILT_IN = List.of(DEFAULT, "scmos", "sky130");

  private static final int FORMAT = 2;
  private static final Limit PROPORTION =
      new Limit("Technology file", 25, "times the least width of poly, in a rule or the rail");
  private static final Limit RULES = new Limit("Technology file", 1000, "rules");
  private static final double LARGEST_FIGURE = 1e6;

  private TechnologyReader() {}

  /** Reads a built-in technology by its name, or the user's own by its path. */
  public static Technology named(String name) {
    return read(UserFiles.builtInOrOwn("technology", "technology", name, BUILT_IN));
  }

  /**
   * The same at a corner, with the foundry's models of a PDK if it needs them and they are there.
   */
  public static Technology named(String name, @Nullable String corner, @Nullable String pdk) {
    Technology technology = corner == null ? named(name) : named(name).at(corner);
    Electrical electrical = technology.electrical();
    return electrical == null || electrical.pdkModels().isEmpty()
        ? technology
        : PdkFolders.file(electrical.pdkModels(), pdk)
            .map(
                file ->
                    technology.with(
                        electrical.withPdkModels(file.toString(), ModelLibrary.identity(file))))
            .orElse(technology);
  }

  /**
   * Where a file gives the rule that a violation's message describes; else where its rules begin.
   */
  public static Span placeOfRule(String file, String message) {
    Source source = UserFiles.text(Path.of(file));
    Technology technology = read(source);
    YamlValue rules = YamlValue.read(source, FORMAT).get("rules");
    return IntStream.range(0, rules.items().size())
        .filter(rule -> technology.rules().get(rule).describe(technology).equals(message))
        .mapToObj(rules.items()::get)
        .findFirst()
        .orElse(rules)
        .span();
  }

  public static Technology read(Source source) {
    YamlValue file = YamlValue.read(source, FORMAT);
    Optional<Format1> old =
        file.get("format").integer(1, FORMAT) == 1
            ? Optional.of(new Format1(file))
            : Optional.empty();
    file.allowOnly(
        Stream.concat(
                Stream.of(
                    "format",
                    "name",
                    "lambda-nm",
                    "unit",
                    "grid",
                    "rail",
                    "supply",
                    "ignored",
                    "conventions",
                    "devices",
                    "rules",
                    "electrical"),
                old.isPresent() ? Stream.of("masks") : Stream.of("layers", "derived"))
            .toArray(String[]::new));
    Units units = Units.of(file);
    StackReader stack =
        old.map(format -> format.stack(units))
            .orElseGet(
                () ->
                    new StackReader(
                        StackReader.entries(file.get("layers")),
                        file.get("layers"),
                        file.get("derived"),
                        units));
    List<YamlValue> own = file.get("rules").items();
    RULES.check(own.size(), file.get("rules").span());
    // The lengths of an amendment are whole λ, which an unusual grid need not divide.
    DesignRuleReader amender =
        new DesignRuleReader(
            stack, new Units(LengthUnit.lambda(units.lambdaNm()), units.lambdaNm(), 1));
    Technology technology =
        new Technology(
            file.get("name").name(),
            units.lambdaNm(),
            units.unit(),
            units.gridNm(),
            units.length(file.get("rail")),
            file.find("supply")
                .map(entry -> supply(entry, units))
                .orElse(Technology.Supply.UNLIMITED),
            stack.layers,
            stack.derived,
            Stream.concat(
                    file.find("ignored").stream().flatMap(list -> list.items().stream()),
                    old.stream().flatMap(format -> format.added("ignored")))
                .map(YamlValue::text)
                .collect(Collectors.toSet()),
            Stream.concat(
                    own.stream().map(new DesignRuleReader(stack, units)::read),
                    old.stream().flatMap(format -> format.added("rules")).map(amender::read))
                .toList(),
            devices(file.get("devices"), stack, units),
            file.find("conventions").stream()
                .flatMap(list -> list.items().stream())
                .map(name -> name.oneOf(List.of(Convention.values()), Keys::of, "convention"))
                .collect(Collectors.toSet()),
            file.find("electrical")
                .map(entry -> electrical(entry, stack, old.isPresent()))
                .orElse(null));
    requireDrawable(technology, file, stack);
    return technology;
  }

  private static void requireDrawable(Technology technology, YamlValue file, StackReader stack) {
    for (Layer layer : technology.layers()) {
      if ((layer.conducts() || layer.isCut() || layer.role().isImplant())
          && ((layer.isCut() ? technology.cutSize(layer) : technology.width(layer)) == 0
              || technology.spacing(layer) == 0)) {
        throw file.get("rules")
            .error(
                "The rules must give the "
                    + (layer.isCut() ? "size" : "width")
                    + " and the spacing of "
                    + layer.key()
                    + ".");
      }
    }
    if (technology.railNm() < technology.padSize(Role.ACTIVE_CONTACT, technology.cellMetal())) {
      throw file.get("rail")
          .error(
              "A rail must be wide enough for " + technology.cellMetal() + " and for a contact.");
    }
    // No style draws these, and the openings for pads are huge.
    List<String> undrawn =
        stack
            .known(
                layer ->
                    layer.is(Role.GLASS) || layer.is(Role.OTHER) || layer.role().isAnnotation())
            .stream()
            .map(Layer::key)
            .toList();
    int poly = technology.minChannelLengthNm();
    Stream.concat(
            Stream.of(file.get("rail")),
            file.get("rules").items().stream()
                .filter(
                    rule ->
                        rule.find("area").isEmpty()
                            && rule.find("hole").isEmpty()
                            && rule.pairs().values().stream()
                                .noneMatch(value -> undrawn.contains(value.text())))
                .flatMap(
                    rule ->
                        Stream.of("min", "size", "ends", "either")
                            .flatMap(key -> rule.find(key).stream())))
        .filter(
            length ->
                length.number(0, Units.LONGEST_LAMBDAS)
                    > PROPORTION.most() * technology.unit().of(poly))
        .findFirst()
        .ifPresent(
            length -> {
              throw PROPORTION.passed(
                  length.span(), "Poly is " + technology.format(poly) + " wide.");
            });
  }

  private static Technology.Supply supply(YamlValue entry, Units units) {
    entry.allowOnly("strap-spacing", "tap-spacing");
    return new Technology.Supply(
        units.unit().nm() * entry.get("strap-spacing").integer(1, 100_000),
        units.unit().nm() * entry.get("tap-spacing").integer(1, 100_000));
  }

  private static List<DeviceType> devices(YamlValue entry, StackReader stack, Units units) {
    entry.allowOnly("n", "p", "marked");
    List<DeviceType> devices = new ArrayList<>();
    for (Polarity polarity : Polarity.values()) {
      YamlValue plain = entry.get(Keys.of(polarity));
      plain.allowOnly("model", "widths", "row-width");
      devices.add(device(DeviceType.Kind.of(polarity), plain, null, units));
    }
    for (YamlValue marked : entry.find("marked").map(YamlValue::items).orElse(List.of())) {
      marked.allowOnly("kind", "under", "model", "per-um");
      devices.add(
          device(
              marked
                  .get("kind")
                  .oneOf(List.of(DeviceType.Kind.values()), Keys::of, "kind of device"),
              marked,
              stack.material(marked.get("under")),
              units));
    }
    return devices;
  }

  private static DeviceType device(
      DeviceType.Kind kind, YamlValue entry, @Nullable Material marker, Units units) {
    YamlValue models = entry.get("model");
    if (models.items().isEmpty()) {
      throw models.error("Expected the name of a SPICE model here.");
    }
    return new DeviceType(
        kind,
        models.items().stream()
            .map(name -> name.text("\\w+", "the name of a SPICE model"))
            .toList(),
        marker,
        entry.find("per-um").map(count -> count.number(1e-6, LARGEST_FIGURE)).orElse(1.0),
        entry.find("widths").stream()
            .flatMap(list -> list.items().stream())
            .map(units::length)
            .toList(),
        entry.find("row-width").map(units::length).orElse(0));
  }

  private static Electrical.Sidewall sidewall(YamlValue entry) {
    entry.allowOnly("facing", "offset");
    return new Electrical.Sidewall(
        entry.get("facing").number(0, LARGEST_FIGURE),
        entry.get("offset").number(0, LARGEST_FIGURE));
  }

  private static Electrical electrical(YamlValue entry, StackReader stack, boolean isFormat1) {
    List<Layer> layers = stack.known(any -> true);
    entry.allowOnly(
        "supply-v",
        "driver-ohm",
        "load-ff",
        "spice-models",
        "pdk-models",
        "corners",
        "temperature-c",
        "approximation",
        "leakage",
        "resistance",
        "capacitance",
        "sidewall",
        "migration",
        "fitted");
    Map<Layer, Double> resistances =
        entry
            .get("resistance")
            .table(layers, Layer::key, "layer", ohm -> ohm.number(0, LARGEST_FIGURE));
    List<Electrical.Coupling> couplings =
        entry.get("capacitance").items().stream()
            .map(
                pair -> {
                  pair.allowOnly("layer", "over", "area", "edge");
                  return new Electrical.Coupling(
                      pair.get("layer").oneOf(layers, Layer::key, "layer"),
                      pair.find("over")
                          .map(lower -> lower.oneOf(layers, Layer::key, "layer"))
                          .orElse(null),
                      pair.get("area").number(0, LARGEST_FIGURE),
                      pair.get("edge").number(0, LARGEST_FIGURE));
                })
            .toList();
    List<OperatingPoint> corners = CornerReader.corners(entry);
    String pdkModels =
        entry
            .find("pdk-models")
            .map(file -> file.text("\\w[\\w-]*(/\\w[\\w.-]*)+", "a path within a PDK"))
            .orElse("");
    return new Electrical(
        entry.get("driver-ohm").number(0, LARGEST_FIGURE),
        entry.get("load-ff").number(0, LARGEST_FIGURE),
        entry.find("spice-models").map(CornerReader::models).orElse(""),
        pdkModels,
        ModelLibrary.identity(pdkModels),
        resistances,
        couplings,
        entry
            .find("sidewall")
            .map(table -> table.table(layers, Layer::key, "layer", TechnologyReader::sidewall))
            .orElseGet(() -> isFormat1 ? Format1.sidewalls(couplings) : Map.of()),
        entry.find("migration").map(limits -> migration(limits, stack)).orElse(null),
        corners.get(0),
        corners);
  }

  private static Electrical.Migration migration(YamlValue entry, StackReader stack) {
    entry.allowOnly("clock-mhz", "ma-per-um");
    Map<Layer, Double> limits =
        entry
            .get("ma-per-um")
            .table(
                stack.known(Layer::isMetal),
                Layer::key,
                "metal",
                limit -> limit.number(0.01, 1000));
    return new Electrical.Migration(entry.get("clock-mhz").number(0, 10_000), limits);
  }
}
