package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The pins of a drawing that declares none: one wherever a named wire ends on the edge, pointing
 * out.
 */
final class ImpliedPins {
  private ImpliedPins() {}

  /**
   * Finds them for the signals that have a name.
   *
   * @param name a part's net, or the empty text
   * @param anywhere whether a net without such an end gets a pin on its highest wire
   */
  static List<Sticks.Pin> of(
      Parts parts, Box bounds, Function<Parts.Part, String> name, boolean anywhere) {
    Map<String, List<Parts.Part>> nets =
        parts.all().stream()
            .filter(parts::takesPin)
            .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()));
    nets.keySet().removeIf(net -> net.isEmpty() || Elements.isSupply(net));
    List<Sticks.Pin> pins = new ArrayList<>();
    nets.forEach(
        (net, wiring) -> {
          int before = pins.size();
          for (Parts.Part part : wiring) {
            for (Point end : List.of(part.low(), part.high())) {
              if (AbuttedCell.leaves(part.lines(), end, bounds)
                  && parts.at(end, part.conductor()).count() == 1) {
                pins.add(new Sticks.Pin(part.conductor(), end, net));
              }
            }
          }
          if (anywhere && pins.size() == before) {
            Parts.Part highest =
                Collections.max(wiring, Comparator.comparing(Parts.Part::conductor));
            pins.add(new Sticks.Pin(highest.conductor(), highest.low(), net));
          }
        });
    return pins;
  }
}
