package dev.maskbook.layout.pla;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.routing.ChannelPin;
import dev.maskbook.layout.routing.ChannelRules;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.LeafCells;
import dev.maskbook.sticks.RowFrame;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The gates beside a PLA's planes, as one row of leaf cells, each near the lines that it serves.
 * The row starts at x = 0, and its ground rail is centred on y = 0.
 */
final class DriverRow {
  private static final int SWEEPS = 20;

  /** Where metal 2 meets a net: on a cell's pin, or in a free column. */
  record Landing(int net, Point at, boolean isPin) {}

  /** A cell, or a free column for a port that no cell has. */
  private record Member(@Nullable LeafCell cell, List<Landing> landings, int widthNm) {}

  final RowFrame frame;
  final List<Landing> landings = new ArrayList<>();
  final int widthNm;

  private final int pitchNm;
  private final List<Member> members = new ArrayList<>();
  private final Map<Integer, Integer> lefts = new LinkedHashMap<>();

  /**
   * Generates and places the cells.
   *
   * @param above where nets leave the planes
   * @param roomNm how far the row may spread at no cost
   */
  DriverRow(
      Circuit gates,
      List<ChannelPin> above,
      int roomNm,
      Labels names,
      Technology technology,
      Monitor monitor) {
    pitchNm =
        Math.max(LeafCells.contactedGateNm(technology), ChannelRules.of(technology).columnNm());
    List<BlockUse> uses = BlockUse.of(gates);
    LeafCells.Result leaves =
        LeafCells.of(
            uses.stream().map(BlockUse::block).distinct().toList(),
            names,
            technology,
            new LeafCells.Options(pitchNm, technology.gridNm()),
            monitor);
    frame = leaves.frame();
    Set<Integer> met = new HashSet<>();
    for (BlockUse use : uses) {
      LeafCell cell = requireNonNull(leaves.cells().get(use.block()));
      List<Landing> pins =
          cell.sticks().elements().stream()
              .filter(Sticks.Pin.class::isInstance)
              .map(Sticks.Pin.class::cast)
              .map(pin -> new Landing(use.net(pin.net()), cell.spacing().at(pin.at()), true))
              .toList();
      pins.forEach(pin -> met.add(pin.net()));
      members.add(new Member(cell, pins, cell.sites() * pitchNm));
    }
    for (int net = 0; net < gates.ports().size(); net++) {
      if (gates.ports().get(net).direction() != Port.Direction.SUPPLY && !met.contains(net)) {
        members.add(
            new Member(
                null,
                List.of(new Landing(net, new Point(pitchNm / 2, frame.middleNm()), false)),
                pitchNm));
      }
    }
    widthNm = place(above, roomNm);
    lefts.forEach(
        (member, left) ->
            members
                .get(member)
                .landings()
                .forEach(
                    pin ->
                        landings.add(
                            new Landing(
                                pin.net(),
                                Transform.shift(left, 0).apply(pin.at()),
                                pin.isPin()))));
  }

  /** Places the cells, and draws the selects and the well between them. */
  void draw(MaskCell.Builder masks) {
    lefts.forEach(
        (member, left) -> {
          LeafCell cell = members.get(member).cell();
          if (cell != null) {
            masks.place(cell.masks(), Transform.shift(left, 0));
          }
        });
    frame.drawImplants(widthNm, masks::add);
  }

  List<Layout.CellUse> cells() {
    Map<String, Layout.CellUse> uses = new LinkedHashMap<>();
    members.stream()
        .flatMap(member -> Stream.ofNullable(member.cell()))
        .forEach(
            cell ->
                uses.merge(
                    cell.name(),
                    new Layout.CellUse(cell, 1),
                    (old, one) -> new Layout.CellUse(cell, old.copies() + 1)));
    return List.copyOf(uses.values());
  }

  /** Packs the members in the order of their wishes, as near to them as the room allows. */
  private int place(List<ChannelPin> above, int roomNm) {
    double[] wishes = wishes(above);
    int rest = members.stream().mapToInt(Member::widthNm).sum();
    int end = 0;
    for (int member :
        IntStream.range(0, wishes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> wishes[i]))
            .toList()) {
      int width = members.get(member).widthNm();
      int wanted = (int) Math.min(wishes[member] - width / 2.0, roomNm - rest);
      int left = Math.max(end, Math.floorDiv(wanted, pitchNm) * pitchNm);
      lefts.put(member, left);
      end = left + width;
      rest -= width;
    }
    return end;
  }

  /** Each member goes to the mean of its nets, of which those with few pins pull harder. */
  private double[] wishes(List<ChannelPin> above) {
    Map<Integer, Double> anchors =
        above.stream()
            .collect(
                Collectors.groupingBy(ChannelPin::net, Collectors.averagingInt(ChannelPin::xNm)));
    double[] wishes = new double[members.size()];
    Arrays.fill(wishes, above.stream().mapToInt(ChannelPin::xNm).average().orElse(0));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Map<Integer, DoubleSummaryStatistics> nets = new HashMap<>();
      for (int i = 0; i < wishes.length; i++) {
        for (Landing pin : members.get(i).landings()) {
          nets.computeIfAbsent(pin.net(), net -> new DoubleSummaryStatistics()).accept(wishes[i]);
        }
      }
      for (int i = 0; i < wishes.length; i++) {
        double sum = 0;
        double weight = 0;
        for (Landing pin : members.get(i).landings()) {
          DoubleSummaryStatistics net = requireNonNull(nets.get(pin.net()));
          double pull = 1.0 / (net.getCount() * net.getCount());
          sum += pull * anchors.getOrDefault(pin.net(), net.getAverage());
          weight += pull;
        }
        wishes[i] = sum / weight;
      }
    }
    return wishes;
  }
}
