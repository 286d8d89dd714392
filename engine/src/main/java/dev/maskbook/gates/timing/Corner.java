package dev.maskbook.gates.timing;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.source.InputException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Where a netlist's delays come from.
 *
 * @param figures gives each cell with the figures that are to be used
 * @param wires by net; a net without any has the wire load of the constraints
 */
public record Corner(UnaryOperator<GateType> figures, Map<Integer, RcTree> wires) {
  /** The figures that the gates were mapped with. */
  public static final Corner AS_MAPPED = new Corner(UnaryOperator.identity(), Map.of());

  public Corner {
    wires = Map.copyOf(wires);
  }

  /** The figures of the same cells in another library, such as the slow corner's. */
  public static Corner of(Library library) {
    Map<String, GateType> cells = new HashMap<>();
    library.types().forEach(cell -> cells.put(key(cell), cell));
    return new Corner(
        type -> {
          GateType other = type.equals(GateType.WIRE) || type.isTie() ? type : cells.get(key(type));
          if (other == null || !other.inputs().containsAll(type.inputs())) {
            throw new InputException("The library " + library + " has no cell like " + type + ".");
          }
          return type.withPins(
              type.inputs().stream()
                  .map(pin -> other.pins().get(other.inputs().indexOf(pin)))
                  .toList());
        },
        Map.of());
  }

  private static String key(GateType cell) {
    return cell.name() + " " + cell.output();
  }

  public Corner withWires(Map<Integer, RcTree> others) {
    return new Corner(figures, others);
  }
}
