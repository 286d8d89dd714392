package dev.maskbook.masks;

import dev.maskbook.geometry.Box;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the gates that would be charged through too much of one layer while it is etched. */
final class Antennas {
  private Antennas() {}

  /** One gate of each net that breaks the rule. */
  static List<Box> of(Rule.Antenna rule, Materials materials, Monitor monitor) {
    if (materials.of(rule.layer()).isEmpty()) {
      return List.of();
    }
    Technology technology = materials.technology();
    Layer top = rule.layer().isCut() ? rule.layer().below() : rule.layer();
    List<Layer> all = technology.conductors();
    Connectivity nets =
        new Connectivity(materials, all.subList(0, Math.max(2, all.indexOf(top) + 1)), monitor);
    // Shapes on no net have the number -1, and are counted in the first place.
    double[] exposed = new double[nets.size() + 1];
    double[] gates = new double[exposed.length];
    double[] diodes = new double[exposed.length];
    if (rule.layer().isCut()) {
      for (Materials.Join cut : materials.joins(rule.layer())) {
        double side = Math.sqrt((double) cut.areaNm2());
        exposed[1 + nets.node(top, cut.below())] +=
            rule.thicknessNm() > 0 ? 4 * side * rule.thicknessNm() : (double) cut.areaNm2();
      }
    } else if (rule.thicknessNm() > 0) {
      add(materials.pieces(top).perimeters(), rule.thicknessNm(), top, nets, exposed);
    } else {
      add(materials.pieces(top).areas(), 1, top, nets, exposed);
    }
    Layer active = technology.layer(Role.ACTIVE);
    Layer poly = technology.layer(Role.POLY);
    add(materials.pieces(active).areas(), 1, active, nets, diodes);
    Map<Integer, Box> places = new TreeMap<>();
    materials
        .of(Role.GATE)
        .forEachBox(
            box -> {
              int net = 1 + nets.node(poly, box);
              gates[net] += box.area();
              places.putIfAbsent(net, box);
            });
    places
        .keySet()
        .removeIf(
            net ->
                exposed[net] / gates[net]
                    <= (diodes[net] == 0
                        ? rule.ratio()
                        : rule.diodeRatio() + rule.diodeRatioPerNm2() * diodes[net]));
    return List.copyOf(places.values());
  }

  private static void add(
      long[] ofPieces, double factor, Layer layer, Connectivity nets, double[] ofNets) {
    for (int piece = 0; piece < ofPieces.length; piece++) {
      ofNets[1 + nets.node(layer, piece)] += factor * ofPieces[piece];
    }
  }
}
