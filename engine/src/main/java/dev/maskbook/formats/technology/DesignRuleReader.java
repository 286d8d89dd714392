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
    double lambda2 = (double) units.lambdaNm() * units.lambdaNm();
    return switch (kind) {
      case "width" -> {
        rule.allowOnly("id", kind, "min");
        yield new Rule.Width(id, stack.material(subject), least(rule));
      }
      case "space" -> spacing(id, rule);
      case "surround" -> {
        rule.allowOnly("id", kind, "with", rule.find("ends").isPresent() ? "ends" : "min");
        Material outer = stack.material(rule.get("with"));
        yield rule.find("ends").isPresent()
            ? new Rule.EndEnclosure(
                id, outer, stack.material(subject), units.length(rule.get("ends")))
            : new Rule.Enclosure(id, outer, stack.material(subject), least(rule));
      }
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
      case "area" -> {
        rule.allowOnly("id", kind, "min");
        yield new Rule.Area(
            id, stack.material(subject), Math.round(rule.get("min").number(0, 1e6) * lambda2));
      }
      case "near" -> {
        rule.allowOnly("id", kind, "to", "max");
        yield new Rule.TapDistance(
            id,
            stack.material(subject),
            stack.material(rule.get("to")),
            units.distance(rule.get("max")));
      }
      default -> {
        rule.allowOnly("id", kind, "max", "thickness", "diode", "per-area");
        yield new Rule.Antenna(
            id,
            stack.named(
                subject,
                layer -> layer.isCut() || layer.isMetal() || layer.is(Role.POLY),
                "layer of wires or cuts"),
            rule.find("thickness").map(units::distance).orElse(0),
            rule.get("max").number(0, LARGEST_RATIO),
            rule.find("diode")
                .or(() -> rule.find("per-area").map(slope -> rule.get("diode")))
                .map(ratio -> ratio.number(0, LARGEST_RATIO))
                .orElse(Double.POSITIVE_INFINITY),
            rule.find("per-area").map(ratio -> ratio.number(0, LARGEST_RATIO)).orElse(0.0)
                / lambda2);
      }
    };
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
    rule.allowOnly("id", "space", "to", "min", "abuts", "wider-than");
    return new Rule.Spacing(
        id,
        stack.material(rule.get("space")),
        stack.material(rule.find("to").orElse(rule.get("space"))),
        least(rule),
        rule.find("abuts").map(stack::material).orElse(null));
  }

  private Layer cut(YamlValue name) {
    return stack.named(name, Layer::isCut, "cut");
  }

  private int least(YamlValue rule) {
    return units.length(rule.get("min"));
  }
}
