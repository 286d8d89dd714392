package dev.maskbook.flow.tile;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.DiePlan;
import dev.maskbook.flow.style.DieStyle;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.layout.die.CongestionMap;
import dev.maskbook.layout.die.Fit;
import dev.maskbook.technology.TileFrame;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Why a design does not fit its tile.
 *
 * @param modules the largest first
 * @param tiles the smallest size that is likely to do, if any is
 */
public record Misfit(
    String reason, List<ModuleArea> modules, CongestionMap congestion, Optional<String> tiles) {
  /** The mapped cells of one instance, without those of the instances in it. */
  public record ModuleArea(String module, int cells, int registers, double areaUm2) {
    private ModuleArea plus(ModuleArea other) {
      return new ModuleArea(
          module, cells + other.cells, registers + other.registers, areaUm2 + other.areaUm2);
    }
  }

  /**
   * The share of a tile that mapped cells may cover, and leave room for taps, clocks and buffers.
   */
  private static final double MOST_FILL = 0.8;

  /** The estimated use of tracks that the router can be expected to manage. */
  private static final double MOST_USE = 1.05;

  public Misfit {
    modules = List.copyOf(modules);
  }

  /**
   * The estimate of a die that is far too small runs high, so smaller sizes get a trial placement.
   */
  static Misfit of(Fit.TooSmall<?> lack, Design design) {
    DieStyle style = design.dieStyle().orElseThrow();
    Predicate<TileFrame> hasTracks =
        frame ->
            style
                .congestionOn(DiePlan.of(frame), design.monitor())
                .filter(map -> map.peak() <= MOST_USE)
                .isPresent();
    return new Misfit(
        lack.reason(),
        modules(design.gates()),
        lack.congestion(),
        ShuttleReader.sizes().stream()
            .map(size -> ShuttleReader.frame(size, design.technology()))
            .filter(frame -> frame.die().area() > lack.dieAreaNm2())
            .filter(frame -> MOST_FILL * frame.die().area() >= lack.cellAreaNm2())
            .filter(frame -> frame.die().area() >= lack.neededNm2() || hasTracks.test(frame))
            .map(TileFrame::size)
            .findFirst());
  }

  /**
   * Synthesis flattens a design, so a gate counts for the instance that named its output, or else
   * for that of the nearest named net or register that it feeds.
   */
  private static List<ModuleArea> modules(Gates gates) {
    Map<Integer, Gates.Gate> drivers = new HashMap<>();
    Map<Integer, String> owners = new HashMap<>();
    Deque<Gates.Gate> open = new ArrayDeque<>();
    Set<Integer> clocks =
        gates.flipFlops().stream()
            .map(gate -> gate.inputs().get(gate.type().clockPin()))
            .collect(Collectors.toSet());
    for (Gates.Gate gate : gates.gates()) {
      drivers.put(gate.output(), gate);
      InstancePath path =
          gate.type().isStorage()
              ? gate.path()
              : InstancePath.of(gates.nets().get(gate.output()).text());
      if (gate.type().isStorage()
          || (path.names().size() > 1 && !clocks.contains(gate.output()))
          || gate.output() < gates.ports().size()) {
        owners.put(gate.output(), path.parent().name());
        open.add(gate);
      }
    }
    while (!open.isEmpty()) {
      Gates.Gate gate = open.remove();
      for (int net : gate.inputs()) {
        if (drivers.containsKey(net)
            && owners.putIfAbsent(net, owners.get(gate.output())) == null) {
          open.add(drivers.get(net));
        }
      }
    }
    Map<String, ModuleArea> modules = new TreeMap<>();
    for (Gates.Gate gate : gates.gates()) {
      String path = owners.getOrDefault(gate.output(), "");
      String module = path.isEmpty() ? gates.name() : path;
      int cells = gate.type().isFurtherOutput() ? 0 : 1;
      modules.merge(
          module,
          new ModuleArea(module, cells, gate.type().isStorage() ? 1 : 0, gate.type().area()),
          ModuleArea::plus);
    }
    return modules.values().stream()
        .sorted(Comparator.comparingDouble(ModuleArea::areaUm2).reversed())
        .toList();
  }

  @Override
  public String toString() {
    return reason
        + tiles
            .map(size -> " A tile of %s should do: give --tiles %s.".formatted(size, size))
            .orElse(" No tile is large enough.");
  }
}
