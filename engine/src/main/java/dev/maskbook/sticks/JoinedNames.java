package dev.maskbook.sticks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.run.UnionFind;
import dev.maskbook.source.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Names the nets of cells that are joined. A net that still has a pin keeps the pin's name, with an
 * index if several would share it; any other is named after its cell, as in {@code inverter2/out}.
 */
final class JoinedNames {
  private record Net(int tile, String name) {}

  private final Map<Net, Integer> numbers = new LinkedHashMap<>();
  private final UnionFind sets;
  private final Map<Integer, String> names = new HashMap<>();
  private final List<String> instances = new ArrayList<>();
  private final List<Set<Sticks.Pin>> joined = new ArrayList<>();

  JoinedNames(List<AbuttedCell> tiles, List<Seam> seams) {
    for (int tile = 0; tile < tiles.size(); tile++) {
      instances.add(Labels.cell(tiles.get(tile).sticks.name()) + "_" + tile + "/");
      joined.add(new HashSet<>());
      for (Sticks.Element element : tiles.get(tile).sticks.elements()) {
        for (String net : Elements.nets(element)) {
          numbers.putIfAbsent(new Net(tile, net), numbers.size());
        }
      }
    }
    sets = new UnionFind(numbers.size());
    for (int tile = 0; tile < seams.size(); tile++) {
      for (Seam.Link link : seams.get(tile).links()) {
        sets.union(set(tile, link.left().net()), set(tile + 1, link.right().net()));
        joined.get(tile).add(link.left());
        joined.get(tile + 1).add(link.right());
      }
    }
    namePorts(tiles);
    numbers.forEach(
        (net, number) ->
            names.putIfAbsent(sets.find(number), instances.get(net.tile()) + net.name()));
  }

  private void namePorts(List<AbuttedCell> tiles) {
    Map<String, List<Integer>> ports = new LinkedHashMap<>();
    Set<Integer> seen = new HashSet<>();
    for (int tile = 0; tile < tiles.size(); tile++) {
      for (Sticks.Pin pin : tiles.get(tile).sticks.each(Sticks.Pin.class).toList()) {
        if (!isJoined(tile, pin)
            && !Elements.isSupply(pin.net())
            && seen.add(set(tile, pin.net()))) {
          ports.computeIfAbsent(pin.net(), name -> new ArrayList<>()).add(set(tile, pin.net()));
        }
      }
    }
    Set<String> taken = new HashSet<>(ports.keySet());
    ports.forEach(
        (name, nets) -> {
          int index = 0;
          for (int net : nets) {
            String label = name;
            while (nets.size() > 1 && !taken.add(label)) {
              label = name + "[" + index++ + "]";
            }
            names.put(net, label);
          }
        });
  }

  /** Whether a pin met another, and so is a pin no longer. */
  boolean isJoined(int tile, Sticks.Pin pin) {
    return joined.get(tile).contains(pin);
  }

  String net(int tile, String name) {
    return Elements.isSupply(name) ? name : requireNonNull(names.get(set(tile, name)));
  }

  String transistor(int tile, String name) {
    return name.isEmpty() ? name : instances.get(tile) + name;
  }

  private int set(int tile, String name) {
    return sets.find(requireNonNull(numbers.get(new Net(tile, name))));
  }
}
