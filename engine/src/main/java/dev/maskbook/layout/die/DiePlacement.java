package dev.maskbook.layout.die;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.die.MacroNetlist.End;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A netlist whose cells lie on free sites without overlap.
 *
 * @param spots one for each instance
 * @param pins every port's, by its name, and any other that the die was given
 */
public record DiePlacement(
    Core core, MacroNetlist netlist, List<Core.Spot> spots, Map<String, LayerBox> pins) {
  public DiePlacement {
    spots = List.copyOf(spots);
    pins = Collections.unmodifiableMap(new TreeMap<>(pins));
  }

  public CellAbstract cell(int instance) {
    return core.library().cell(netlist.instances().get(instance).cell());
  }

  /** From an instance's own coordinates to the die's. */
  public Transform transform(int instance) {
    return core.transform(spots.get(instance), cell(instance));
  }

  public Box box(int instance) {
    CellAbstract cell = cell(instance);
    return transform(instance).apply(new Box(0, 0, cell.widthNm(), cell.heightNm()));
  }

  public LayerBox pin(String port) {
    return requireNonNull(pins.get(port));
  }

  /** The middle of a pin or port. */
  public Point at(End end) {
    return end.isPort()
        ? pin(end.pin()).box().centre()
        : transform(end.instance()).apply(cell(end.instance()).pin(end.pin()).bounds().centre());
  }

  /** Which of a net's ends drives it: an output pin, or else an input port, or else the first. */
  public int driver(List<End> ends) {
    int driver = 0;
    for (int i = 0; i < ends.size(); i++) {
      End end = ends.get(i);
      if (!end.isPort() && cell(end.instance()).pin(end.pin()).use() == CellAbstract.Use.OUTPUT) {
        return i;
      }
      if (end.isPort()
          && netlist.ports().stream()
              .anyMatch(port -> port.isInput() && port.name().equals(end.pin()))) {
        driver = i;
      }
    }
    return driver;
  }

  /** The area of the netlist's cells, without taps and fill. */
  public long cellAreaNm2() {
    return IntStream.range(0, spots.size()).mapToLong(instance -> box(instance).area()).sum();
  }

  /** The share of the rows' area that the netlist's cells cover. */
  public double fill() {
    return (double) cellAreaNm2() / core.box().area();
  }

  /** The sum of the half perimeters of the nets. */
  public long halfPerimeterNm() {
    return netlist.ends().stream()
        .flatMap(
            ends ->
                ends.stream()
                    .map(this::at)
                    .map(at -> Box.spanning(at, at))
                    .reduce(Box::hull)
                    .stream())
        .mapToLong(box -> box.width() + box.height())
        .sum();
  }

  @Override
  public String toString() {
    return netlist.name() + ": " + spots.size() + " cells in " + core.rows() + " rows";
  }
}
