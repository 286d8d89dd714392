package dev.maskbook.formats.technology;

import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import java.util.List;

/** Reads the entries of a technology file's {@code rules}. */
record DesignRuleReader(StackReader stack, Units units) {
  private static final List<String> KINDS =
      List.of(
          "width",
          "space",
          "surround",
          "overhang",
          "flat",
          "stagger",
          "cut",
          "area",
          "near",
          "hole",
          "channel",
          "rectangle",
          "each",
          "butting",
          "antenna");
  private static final double LARGEST_RATIO = 1e9;

  Rule read(YamlValue rule) {
    String id = rule.get("id").name();
    String kind =
        KINDS.stream()
            .filter(key -> rule.find(key).isPresent())
            .findFirst()
            .orElseThrow(() -> rule.error("A rule is one of " + String.join(", ", KINDS) + "."));
    YamlValue subject = rule.get(kind);

    return switch (kind) {
      case "width" -> {
        rule.allowOnly("id", kind, "min");
        yield new Rule.Width(id, stack.material(subject), least(rule));
      }
      case "space" -> spacing(id, rule);
      case "surround" -> enclosure(id, rule);
      case "antenna" -> antenna(id, rule);
      case "overhang" -> {
        rule.allowOnly("id", kind, "min");
        yield new Rule.Overhang(
            id,
            stack.named(subject, layer -> layer.conducts() && !layer.isMetal(), "layer"),
            least(rule));
      }
      case "flat" -> {
        rule.allowOnly("id", kind, "over", "min");
        yield new Rule.Flat(
            id, cut(subject), stack.named(rule.get("over"), any -> true, "layer"), least(rule));
      }
      case "stagger" -> {
        rule.allowOnly("id", kind, "min");
        yield new Rule.Stagger(id, cut(subject), least(rule));
      }
      case "cut" -> {
        rule.allowOnly("id", kind, "size");
        yield new Rule.CutSize(
            id,
            cut(subject),
            units.steps(rule.get("size"), 2 * units.gridNm(), 2 * units.gridNm()));
      }
      default -> ofPieces(id, kind, rule);
    };
  }

  /** The rules that look at whole pieces of a material. */
  private Rule ofPieces(String id, String kind, YamlValue rule) {
    Material subject = stack.material(rule.get(kind));
    return switch (kind) {
      case "area", "hole" -> {
        rule.allowOnly("id", kind, "min");
        long least = units.area(rule.get("min"));
        yield kind.equals("area")
            ? new Rule.Area(id, subject, least)
            : new Rule.HoleArea(id, subject, least);
      }
      case "channel" -> {
        rule.allowOnly("id", kind, "min", "except");
        yield new Rule.ChannelWidth(id, subject, least(rule), exemption(rule));
      }
      case "rectangle" -> {
        rule.allowOnly("id", kind);
        yield new Rule.Rectangular(id, subject);
      }
      case "each" -> {
        rule.allowOnly("id", kind, "holds");
        yield new Rule.Holding(id, subject, stack.material(rule.get("holds")));
      }
      case "butting" -> {
        rule.allowOnly("id", kind, "to", "min", "between");
        yield new Rule.Butting(
            id,
            subject,
            stack.material(rule.get("to")),
            least(rule),
            rule.find("between").map(units::length).orElse(least(rule)));
      }
      default -> {
        rule.allowOnly("id", kind, "to", "max");
        yield new Rule.TapDistance(
            id, subject, stack.material(rule.get("to")), units.distance(rule.get("max")));
      }
    };
  }

  private Rule antenna(String id, YamlValue rule) {
    rule.allowOnly("id", "antenna", "max", "thickness", "diode", "per-area");
    return new Rule.Antenna(
        id,
        stack.named(
            rule.get("antenna"),
            layer -> layer.isCut() || layer.isMetal() || layer.is(Role.POLY),
            "layer of wires or cuts"),
        rule.find("thickness").map(units::distance).orElse(0),
        rule.get("max").number(0, LARGEST_RATIO),
        rule.find("diode")
            .or(() -> rule.find("per-area").map(slope -> rule.get("diode")))
            .map(ratio -> ratio.number(0, LARGEST_RATIO))
            .orElse(Double.POSITIVE_INFINITY),
        rule.find("per-area").map(ratio -> ratio.number(0, LARGEST_RATIO)).orElse(0.0)
            / units.unit().nm()
            / units.unit().nm());
  }

  private Rule enclosure(String id, YamlValue rule) {
    Material inner = stack.material(rule.get("surround"));
    String reach = rule.find("ends").isPresent() ? "ends" : "either";
    if (rule.find(reach).isPresent()) {
      rule.allowOnly("id", "surround", "with", reach, "except");
      return new Rule.EndEnclosure(
          id,
          stack.material(rule.get("with")),
          inner,
          units.length(rule.get(reach)),
          reach.equals("ends"),
          exemption(rule));
    }
    rule.allowOnly("id", "surround", "with", "min", "corners", "except", "waived");
    boolean round =
        rule.find("corners")
            .map(shape -> shape.oneOf(List.of(false, true), is -> is ? "round" : "square", "shape"))
            .orElse(false);
    return new Rule.Enclosure(
        id, stack.material(rule.get("with")), inner, least(rule), round, exemption(rule));
  }

  private Rule.Exemption exemption(YamlValue rule) {
    return new Rule.Exemption(
        rule.find("except").map(stack::material).orElse(null),
        rule.find("waived").map(stack::material).orElse(null));
  }

  private Rule spacing(String id, YamlValue rule) {
    if (rule.find("wider-than").isPresent()) {
      rule.allowOnly("id", "space", "min", "wider-than");
      return new Rule.WideSpacing(
          id,
          stack.named(rule.get("space"), Layer::isMetal, "metal"),
          units.distance(rule.get("wider-than")),
          least(rule));
    }
    rule.allowOnly("id", "space", "to", "min", "abuts", "wider-than", "except", "waived");
    return new Rule.Spacing(
        id,
        stack.material(rule.get("space")),
        stack.material(rule.find("to").orElse(rule.get("space"))),
        least(rule),
        rule.find("abuts").map(stack::material).orElse(null),
        exemption(rule));
  }

  private Layer cut(YamlValue name) {
    return stack.named(name, Layer::isCut, "cut");
  }

  private int least(YamlValue rule) {
    return units.length(rule.get("min"));
  }
}
