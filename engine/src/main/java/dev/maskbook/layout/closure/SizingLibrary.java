package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;

import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Corner;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.library.Edges;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The cells that closure may choose from: those that have an abstract and figures at all corners.
 */
final class SizingLibrary {
  /** Where nothing limits transitions, they may take so many delays of the smallest buffer. */
  private static final double USUAL_LIMIT = 6;

  final List<Corner> corners;

  /** The last corner, at which hold times are hardest to meet. */
  final int fast;

  /** The slowest edge that a net should have. */
  final double limitNs;

  /** All buffers, slow ones too, the smallest first. */
  final List<DriveStrength> buffers;

  /** The buffers that drive more than any smaller one does, the smallest first. */
  final List<DriveStrength> drivers = new ArrayList<>();

  private final Library library;
  private final MacroLibrary cells;
  private final Set<String> usable;
  private final Map<String, DriveStrength> known = new HashMap<>();
  private final Map<DriveStrength, List<DriveStrength>> families = new HashMap<>();

  SizingLibrary(ClosureProblem problem) {
    library = problem.corners().get(SLOW);
    cells = problem.cells();
    corners = problem.corners().stream().map(Corner::of).toList();
    fast = corners.size() - 1;
    usable =
        cells.cells().stream()
            .filter(cells::fitsRows)
            .map(CellAbstract::name)
            .collect(Collectors.toSet());
    problem
        .corners()
        .forEach(
            corner ->
                usable.retainAll(corner.types().map(GateType::name).collect(Collectors.toSet())));
    buffers =
        library.buffer().stream()
            .flatMap(buffer -> library.family(buffer).stream())
            .filter(buffer -> usable.contains(buffer.name()))
            .map(buffer -> of(List.of(buffer)))
            .sorted(Comparator.comparingInt(buffer -> buffer.sites))
            .toList();
    if (buffers.isEmpty()) {
      throw new InputException("The library " + library + " has no buffer that can be placed.");
    }
    limitNs =
        Math.min(
            buffers.get(0).pin(SLOW, 0, 0).maxTransition(),
            problem
                .constraints()
                .margin(Directive.Margin.Kind.MAX_TRANSITION, USUAL_LIMIT * bufferNs(SLOW, 4)));
    for (DriveStrength buffer : buffers) {
      DriveStrength last = drivers.isEmpty() ? null : drivers.get(drivers.size() - 1);
      if (last == null || capacityPf(buffer, limitNs) > capacityPf(last, limitNs)) {
        drivers.removeIf(weaker -> weaker.sites == buffer.sites);
        drivers.add(buffer);
      }
    }
  }

  /** The cell that has these outputs. */
  DriveStrength of(List<GateType> outputs) {
    GateType first = outputs.get(0);
    return first.equals(GateType.WIRE)
        ? drivers.get(0)
        : known.computeIfAbsent(
            first.name() + " " + first.output(),
            key -> new DriveStrength(outputs, cells.sites(cells.cell(first.name())), corners));
  }

  /** The sizes that can take a cell's place, with the same names for their pins; itself too. */
  List<DriveStrength> family(DriveStrength cell) {
    return families.computeIfAbsent(
        cell,
        key ->
            cell.sites == 0 || !usable.contains(cell.type().name())
                ? List.of(cell)
                : library.family(cell.type()).stream()
                    .map(GateType::name)
                    .distinct()
                    .filter(usable::contains)
                    .flatMap(name -> like(cell, name).stream())
                    .sorted(Comparator.comparingInt(size -> size.sites))
                    .toList());
  }

  private Optional<DriveStrength> like(DriveStrength cell, String name) {
    List<GateType> outputs = new ArrayList<>();
    for (GateType own : cell.types) {
      library.family(own).stream()
          .filter(
              type ->
                  type.name().equals(name)
                      && type.output().equals(own.output())
                      && type.inputs().equals(own.inputs()))
          .findFirst()
          .ifPresent(type -> outputs.add(own.isFurtherOutput() ? type.asFurtherOutput() : type));
    }
    return outputs.size() == cell.types.size() ? Optional.of(of(outputs)) : Optional.empty();
  }

  /**
   * What drives an input, as a cell without area. An ideal source counts as the strongest buffer,
   * since its wire has resistance all the same.
   */
  DriveStrength outside(Port input, Constraints constraints) {
    double drive = constraints.driverAt(input).drive();
    Lookup slope = Lookup.linear(0, drive);
    Pin resistor =
        new Pin(0, 0, 0, List.of(new Pin.Arc(Pin.Sense.SAME, slope, slope, slope, slope)));
    Optional<GateType> cell =
        constraints.all(Directive.DrivingCell.class).stream()
            .filter(driving -> driving.port().equals(input.name().text()))
            .map(Directive.DrivingCell::cell)
            .reduce((first, last) -> last);
    return cell.isEmpty() && drive > 0
        ? new DriveStrength(
            List.of(GateType.WIRE.withPins(List.of(resistor))),
            0,
            corners.stream().map(corner -> Corner.AS_MAPPED).toList())
        : new DriveStrength(
            List.of(cell.orElse(drivers.get(drivers.size() - 1).type())), 0, corners);
  }

  /** The delay of the smallest buffer into so many of its kind: the scale of times at a corner. */
  double bufferNs(int corner, int fanout) {
    DriveStrength buffer = buffers.get(0);
    double loadPf = fanout * buffer.loadPf(corner, 0);
    Edges before = PlacedGates.atZero(buffer.through(corner, 0, Edges.IDEAL, loadPf));
    return Math.max(1e-4, buffer.through(corner, 0, before, loadPf).latest());
  }

  /** The load that a buffer drives within a transition time, if its input is as slow. */
  double capacityPf(DriveStrength buffer, double transitionNs) {
    double loadPf = 0;
    for (double step = 1024 * buffers.get(0).loadPf(SLOW, 0); step > 1e-5; step /= 2) {
      loadPf += drives(buffer, loadPf + step, transitionNs) ? step : 0;
    }
    return loadPf;
  }

  /** The smallest buffer that drives a load within a transition time. */
  Optional<DriveStrength> driverOf(double loadPf, double transitionNs) {
    return drivers.stream().filter(buffer -> drives(buffer, loadPf, transitionNs)).findFirst();
  }

  /** The buffer that drives most for its area, counting a site for its wires. */
  DriveStrength thriftiest() {
    return drivers.stream()
        .max(Comparator.comparingDouble(buffer -> capacityPf(buffer, limitNs) / (buffer.sites + 1)))
        .orElseThrow();
  }

  private static boolean drives(DriveStrength buffer, double loadPf, double transitionNs) {
    Edges before = new Edges(0, 0, transitionNs, transitionNs);
    return PlacedGates.slowest(buffer.through(SLOW, 0, before, loadPf)) <= transitionNs;
  }
}
