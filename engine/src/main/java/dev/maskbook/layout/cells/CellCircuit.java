package dev.maskbook.layout.cells;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a cell holds. Nets are numbered as they first occur, after the supplies, so that like cells
 * are equal.
 *
 * @param pins the nets that the outside connects to, without the supplies
 * @param keepsOrder whether the gates of the n-fingers must stay in their order
 */
record CellCircuit(List<Finger> fingers, Set<Integer> pins, boolean keepsOrder) {
  /** A cell, and for each of its nets, the net of the circuit that it was cut from. */
  record Cut(CellCircuit cell, List<Integer> nets) {}

  static Cut cut(Circuit circuit, List<Finger> fingers, boolean keepsOrder, IntPredicate isPin) {
    List<Integer> supplies = List.of(circuit.supply(Polarity.N), circuit.supply(Polarity.P));
    List<Integer> nets = new ArrayList<>(supplies);
    nets.addAll(supplies);
    fingers.stream()
        .flatMapToInt(Finger::nets)
        .filter(net -> !supplies.contains(net))
        .distinct()
        .forEach(nets::add);
    List<Finger> numbered =
        fingers.stream()
            .map(
                finger ->
                    new Finger(
                        finger.polarity(),
                        nets.lastIndexOf(finger.gate()),
                        nets.indexOf(finger.left()),
                        nets.indexOf(finger.right()),
                        finger.widthNm()))
            .toList();
    Set<Integer> pins =
        IntStream.range(Finger.TIED_HIGH + 1, nets.size())
            .filter(net -> isPin.test(nets.get(net)))
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    return new Cut(new CellCircuit(numbered, pins, keepsOrder), nets);
  }

  int nets() {
    return 1 + fingers.stream().flatMapToInt(Finger::nets).reduce(Finger.TIED_HIGH, Math::max);
  }
}
