package dev.maskbook.layout.datapath;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.layout.rows.SlicedRows;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Says which bit slice each transistor belongs to. An instance or a register whose name ends in an
 * index is in that slice, and so is a gate that drives that bit of a bus port. Any other gate that
 * handles data joins the lowest slice that reads it; the rest are control.
 */
final class Slicing {
  static final int CONTROL = SlicedRows.Home.CONTROL;

  private static final InstancePath DECODER = InstancePath.of("decoder");
  private static final Pattern INDEXED = Pattern.compile("\\[(-?\\d{1,9})]$");

  private Slicing() {}

  /** The slice of each transistor, or {@link #CONTROL}, which those of the PLA are too. */
  static int[] of(Circuit circuit, BitSet inPla) {
    List<BlockUse> uses =
        BlockUse.of(circuit).stream().filter(use -> !inPla.get(use.devices().get(0))).toList();
    int[] slices = uses.stream().mapToInt(use -> named(circuit, use)).toArray();
    int[] highestSource = new int[circuit.nets().size()];
    Arrays.setAll(highestSource, net -> bit(circuit, net));
    Map<Integer, List<Integer>> readers = new HashMap<>();
    for (int i = 0; i < uses.size(); i++) {
      for (int net : uses.get(i).nets().values()) {
        if (net != uses.get(i).output()) {
          readers.computeIfAbsent(net, key -> new ArrayList<>()).add(i);
        }
      }
      highestSource[uses.get(i).output()] = slices[i];
    }
    List<Integer> loose =
        IntStream.range(0, uses.size())
            .filter(i -> slices[i] == CONTROL && !isControl(circuit, uses.get(i)))
            .boxed()
            .toList();
    // Both sweeps only move values one way, so they end, and gates come nearly in order.
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i : loose) {
        int highest =
            uses.get(i).nets().values().stream()
                .mapToInt(net -> highestSource[net])
                .max()
                .orElseThrow();
        changed |= highest > slices[i];
        slices[i] = highest;
        highestSource[uses.get(i).output()] = highest;
      }
    }
    for (int k = loose.size() - 1; k >= 0; k--) {
      int i = loose.get(k);
      IntSummaryStatistics reading =
          readers.getOrDefault(uses.get(i).output(), List.of()).stream()
              .mapToInt(reader -> slices[reader])
              .filter(slice -> slice != CONTROL)
              .summaryStatistics();
      if (reading.getCount() > 0
          && (slices[i] != CONTROL || reading.getMin() == reading.getMax())) {
        slices[i] = reading.getMin();
      }
    }
    int[] ofDevice = new int[circuit.transistors().size()];
    Arrays.fill(ofDevice, CONTROL);
    IntStream.range(0, uses.size())
        .forEach(i -> uses.get(i).devices().forEach(device -> ofDevice[device] = slices[i]));
    if (Arrays.stream(ofDevice).allMatch(slice -> slice == CONTROL)) {
      throw new InputException(
          circuit.name()
              + " has no buses and no registers with indices, so the datapath style finds no bit"
              + " slices in it.");
    }
    return ofDevice;
  }

  private static boolean isControl(Circuit circuit, BlockUse use) {
    InstancePath parent = use.device(circuit).path().parent();
    return parent.startsWith(ControllerPla.PATH) || parent.startsWith(DECODER);
  }

  private static int named(Circuit circuit, BlockUse use) {
    List<String> path = use.device(circuit).path().names();
    Matcher index = INDEXED.matcher(path.isEmpty() ? "" : path.get(0));
    return index.find() ? Integer.parseInt(index.group(1)) : bit(circuit, use.output());
  }

  private static int bit(Circuit circuit, int net) {
    return net < circuit.ports().size()
        ? circuit.nets().get(net).bit().map(BusBit::index).orElse(CONTROL)
        : CONTROL;
  }
}
