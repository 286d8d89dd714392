package dev.maskbook.formats.spice;

import dev.maskbook.formats.spice.SpiceCards.Card;
import dev.maskbook.formats.spice.SpiceCards.Value;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Map;

/** A wire over the substrate, with no neighbours, as a ladder of π sections. */
final class RcLine {
  /** What a deck calls it: {@code X1 a b wire layer=poly l=2mm w=3um}. */
  static final String NAME = "wire";

  private static final int SECTIONS = 20;
  private static final Map<String, Double> LONGEST_METRES = Map.of("l", 0.5, "w", 1e-3);

  private RcLine() {}

  /** The subcircuit, whose parameters are the whole resistance and capacitance. */
  static String definition() {
    StringBuilder text = new StringBuilder(".subckt wire n0 n" + SECTIONS + " ohm=1 farad=1f\n");
    for (int node = 0; node <= SECTIONS; node++) {
      int shares = node == 0 || node == SECTIONS ? 2 * SECTIONS : SECTIONS;
      text.append("c%s n%s 0 {farad/%s}\n".formatted(node, node, shares));
      if (node > 0) {
        text.append("r%s n%s n%s {ohm/%s}\n".formatted(node, node - 1, node, SECTIONS));
      }
    }
    return text + ".ends\n";
  }

  /** The line that ngspice gets in place of a user's card. */
  static String use(Card card, Technology technology) {
    card.refuseStrayWord();
    Map<String, Value> given = card.parameters();
    Value name = given.get("layer");
    Value length = given.get("l");
    Value width = given.get("w");
    if (name == null
        || length == null
        || card.nodes().size() != 2
        || given.size() != (width == null ? 2 : 3)) {
      throw card.mistake(
          "A wire has two nodes, a layer, a length and perhaps a width, as in"
              + " 'X1 a b wire layer=poly l=2mm w=3um'.");
    }
    Electrical electrical = technology.requireElectrical();
    List<Layer> layers =
        technology.conductors().stream().filter(electrical.resistances()::containsKey).toList();
    List<String> keys = layers.stream().map(Layer::key).toList();
    if (!keys.contains(name.text())) {
      throw name.mistake(
          Spelling.unknown(technology.name() + " has no wires on", name.text(), keys));
    }
    Layer layer = layers.get(keys.indexOf(name.text()));
    Electrical.Coupling ground = electrical.coupling(layer, null);
    String l = metres("l", length);
    String w = width == null ? technology.width(layer) + "e-9" : metres("w", width);
    return "%s %s %s wire ohm={%s*%s/%s} farad={%s*(%s*%s*1e-6+%s*2e-12)}"
        .formatted(
            card.word(0),
            card.word(1),
            card.word(2),
            electrical.resistances().get(layer),
            l,
            w,
            l,
            ground.areaAf(),
            w,
            ground.edgeAf());
  }

  private static String metres(String key, Value value) {
    String expression = value.text().replaceAll("[{}']", "").replaceAll("[µμ]", "u");
    var number = ParameterExpression.number(expression);
    if (number.isEmpty()) {
      return "(" + expression + ")";
    }
    if (!(number.getAsDouble() > 0
        && number.getAsDouble() <= LONGEST_METRES.getOrDefault(key, 0.0))) {
      throw value.mistake("A wire's sizes are positive and in metres, as in 3um or 2mm.");
    }
    return String.valueOf(number.getAsDouble());
  }
}
