package dev.maskbook.formats.macro;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.formats.ModuleHeader;
import dev.maskbook.formats.Provenance;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.Port;
import dev.maskbook.source.SupplyNames;
import dev.maskbook.technology.Layer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the abstract of some masks in LEF: their outline, their pins, and all other room as
 * blocked.
 */
public final class LefWriter {
  private final Masks masks;
  private final StringBuilder out = new StringBuilder();

  private LefWriter(Masks masks) {
    this.masks = masks;
  }

  public static String write(Masks masks, Circuit circuit, Provenance provenance) {
    return new LefWriter(masks).macro(circuit, provenance);
  }

  private String macro(Circuit circuit, Provenance provenance) {
    ModuleHeader header = ModuleHeader.of(circuit.name(), circuit.ports()).forMacro();
    String name = header.name();
    Map<Port, String> names = header.pins(whole -> whole.replaceAll("[\\[\\]/]", "\\\\$0"));
    Map<String, String> rails = new HashMap<>();
    SupplyNames.supplies(masks.top().labels().stream().map(Label::text).toList())
        .forEach((label, supply) -> rails.put(supply, label));
    circuit
        .ports()
        .forEach(port -> names.putIfAbsent(port, rails.getOrDefault(port.label(), port.label())));
    Box bounds = masks.bounds();
    out.append("# ")
        .append(provenance)
        .append("\nVERSION 5.7 ;\nBUSBITCHARS \"[]\" ;\nDIVIDERCHAR \"/\" ;\n\n");
    out.append("MACRO ").append(name).append("\n  CLASS BLOCK ;\n");
    out.append("  FOREIGN ")
        .append(masks.top().name())
        .append(microns(bounds.left(), bounds.bottom()))
        .append(" ;\n");
    out.append("  ORIGIN").append(microns(-bounds.left(), -bounds.bottom())).append(" ;\n");
    out.append("  SIZE")
        .append(microns(bounds.width()))
        .append(" BY")
        .append(microns(bounds.height()))
        .append(" ;\n");
    out.append("  SYMMETRY X Y R90 ;\n");
    Map<String, Map<Layer, List<Box>>> pins = pins();
    for (Port port : names.keySet()) {
      out.append("  PIN ")
          .append(names.get(port))
          .append("\n")
          .append(role(port))
          .append("    PORT\n");
      pins.getOrDefault(port.label(), Map.of()).forEach(this::shapes);
      out.append("    END\n  END ").append(names.get(port)).append("\n");
    }
    out.append("  OBS\n");
    for (Layer metal : masks.technology().metals()) {
      Region open =
          Region.of(
              pins.values().stream()
                  .flatMap(pin -> pin.getOrDefault(metal, List.of()).stream())
                  .toList());
      shapes(metal, Region.of(bounds).minus(open.grow(masks.technology().spacing(metal))).boxes());
    }
    return out.append("  END\nEND ").append(name).append("\n\nEND LIBRARY\n").toString();
  }

  /** The shapes that the top cell marks as pins on a conductor, or else all of the conductor. */
  private Region marked(Layer conductor) {
    return masks
        .technology()
        .pinLayer(conductor)
        .map(layer -> Region.of(masks.top().boxes(layer)))
        .filter(shapes -> !shapes.isEmpty())
        .orElseGet(() -> masks.region(conductor));
  }

  /** A pin is the whole marked piece that its label lies on. */
  private Map<String, Map<Layer, List<Box>>> pins() {
    Map<String, Map<Layer, List<Box>>> pins = new HashMap<>();
    for (Layer layer :
        masks.ports().stream()
            .flatMap(label -> Stream.ofNullable(label.layer()))
            .distinct()
            .toList()) {
      Region shapes = marked(layer);
      Pieces pieces = new Pieces(shapes);
      Map<Integer, List<Box>> labelled = new HashMap<>();
      for (Label label : masks.ports()) {
        if (layer.equals(label.layer())) {
          labelled.put(
              pieces.at(Box.spanning(label.at(), label.at()).solid()),
              pins.computeIfAbsent(label.text(), key -> new TreeMap<>())
                  .computeIfAbsent(layer, key -> new ArrayList<>()));
        }
      }
      shapes.forEachBox(
          box -> Optional.ofNullable(labelled.get(pieces.at(box))).ifPresent(pin -> pin.add(box)));
    }
    return pins;
  }

  private static String role(Port port) {
    String direction =
        switch (port.declaredDirection()) {
          case INPUT -> "INPUT";
          case OUTPUT -> "OUTPUT";
          default -> "INOUT";
        };
    String use =
        port.direction() != Port.Direction.SUPPLY
            ? "SIGNAL"
            : port.label().equalsIgnoreCase(Port.VDD) ? "POWER" : "GROUND";
    return "    DIRECTION " + direction + " ;\n    USE " + use + " ;\n";
  }

  private void shapes(Layer layer, List<Box> boxes) {
    out.append("      LAYER ").append(layer.key()).append(" ;\n");
    boxes.forEach(
        box ->
            out.append("        RECT")
                .append(microns(box.left(), box.bottom(), box.right(), box.top()))
                .append(" ;\n"));
  }

  private static String microns(int... nanometres) {
    return Arrays.stream(nanometres)
        .mapToObj(nm -> " " + BigDecimal.valueOf(nm, 3).toPlainString())
        .collect(Collectors.joining());
  }
}
