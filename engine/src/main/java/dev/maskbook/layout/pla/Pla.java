package dev.maskbook.layout.pla;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.library.Library;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The transistors of a static CMOS PLA. Both planes are NAND gates, which together are AND-OR; each
 * crosspoint is an n-transistor in series and a p-transistor in parallel, so the PLA needs no clock
 * and draws no standing current. Inverters, output drivers and flip-flops are ordinary gates.
 */
public final class Pla {
  static final Limit CROSSPOINTS = new Limit("The pla style", 500_000, "crosspoints, used or not");

  /** An output of more terms takes several columns, which its driver joins. */
  private static final int MOST_TERMS_PER_COLUMN = 8;

  /** Some of the terms of one output. */
  record Column(int output, List<Integer> terms) {}

  private final Personality personality;
  private final List<Name> nets = new ArrayList<>();
  private final List<Transistor> transistors = new ArrayList<>();
  private final int widthNm;
  private final int lengthNm;
  private final int vdd;
  private final Circuit circuit;
  final List<Column> columns;
  final Plane and;
  final Plane or;

  /** How many of the transistors, which come first, belong to the gates beside the planes. */
  final int peripheral;

  private Pla(Personality personality, Library library, Technology technology, Monitor monitor) {
    this.personality = personality;
    widthNm = technology.diffusionPadNm();
    lengthNm = technology.width(Role.POLY);
    vdd = personality.logic().ports().size();
    Cover cover = personality.table().cover();
    List<Cube> terms =
        cover.cubes().stream()
            .filter(cube -> cube.literals().length > 0 && cube.outputs().length > 0)
            .toList();
    List<Integer> literals =
        terms.stream()
            .flatMapToInt(cube -> Arrays.stream(cube.literals()))
            .distinct()
            .sorted()
            .boxed()
            .toList();
    columns = columns(terms, cover.outputs());
    requireRoom(terms.size(), literals.size() + columns.size());

    Periphery periphery =
        new Periphery(personality, literals, columns, library, technology, monitor);
    nets.addAll(periphery.circuit.nets());
    transistors.addAll(periphery.circuit.transistors());
    peripheral = transistors.size();
    Set<String> taken = nets.stream().map(Name::text).collect(Collectors.toSet());
    List<Plane.Gate> rows = new ArrayList<>();
    for (Cube term : terms) {
      String name = "term" + rows.size();
      nets.add(Name.of(taken.contains(name) ? name + "/y" : name));
      List<Integer> taps =
          Arrays.stream(term.literals())
              .map(literal -> Collections.binarySearch(literals, literal))
              .boxed()
              .toList();
      rows.add(nand("and" + rows.size(), nets.size() - 1, periphery.lines, taps));
    }
    and = new Plane(periphery.lines, rows);
    List<Integer> products = rows.stream().map(Plane.Gate::output).toList();
    List<Plane.Gate> sums = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      sums.add(nand("or" + i, periphery.columns.get(i), products, columns.get(i).terms()));
    }
    or = new Plane(products, sums);
    Circuit gates = periphery.circuit;
    circuit =
        new Circuit(gates.name(), gates.ports(), nets, transistors, List.of(), gates.storage());
  }

  /**
   * A PLA with one row for each term of a personality's ON-set, which is best minimised first.
   *
   * @param library the gates beside the planes
   */
  public static Pla of(
      Personality personality, Library library, Technology technology, Monitor monitor) {
    return new Pla(personality, library, technology, monitor);
  }

  private static List<Column> columns(List<Cube> terms, int outputs) {
    List<List<Integer>> sums =
        Stream.<List<Integer>>generate(ArrayList::new).limit(outputs).toList();
    for (int term = 0; term < terms.size(); term++) {
      for (int output : terms.get(term).outputs()) {
        sums.get(output).add(term);
      }
    }
    List<Column> columns = new ArrayList<>();
    for (int output = 0; output < outputs; output++) {
      List<Integer> sum = sums.get(output);
      int count = (sum.size() + MOST_TERMS_PER_COLUMN - 1) / MOST_TERMS_PER_COLUMN;
      for (int i = 0; i < count; i++) {
        columns.add(
            new Column(output, sum.subList(i * sum.size() / count, (i + 1) * sum.size() / count)));
      }
    }
    return columns;
  }

  private void requireRoom(int rows, int columns) {
    if ((long) rows * columns > CROSSPOINTS.most()) {
      throw CROSSPOINTS.passed(
          null,
          "As a PLA, %s has %s and %s. Use another style."
              .formatted(
                  personality.logic().name(),
                  Plural.of(rows, "row"),
                  Plural.of(columns, "column")));
    }
  }

  private Plane.Gate nand(String name, int output, List<Integer> lines, List<Integer> taps) {
    Plane.Gate gate = new Plane.Gate(output, List.copyOf(taps), transistors.size());
    int below = vdd + 1;
    for (int i = 1; i <= taps.size(); i++) {
      int line = lines.get(taps.get(i - 1));
      int above = i == taps.size() ? output : nets.size();
      if (above != output) {
        nets.add(Name.of(String.valueOf(i)).within(name));
      }
      transistors.add(
          new Transistor("n" + i, Polarity.N, line, above, below, widthNm, lengthNm)
              .within(InstancePath.of(name)));
      transistors.add(
          new Transistor("p" + i, Polarity.P, line, output, vdd, widthNm, lengthNm)
              .within(InstancePath.of(name)));
      below = above;
    }
    return gate;
  }

  /** The transistors, with the ports of the personality's network and then the supplies. */
  public Circuit circuit() {
    return circuit;
  }

  /** The number of rows. */
  int terms() {
    return and.gates().size();
  }

  /** This PLA's circuit at other widths, with the planes' transistors in one finger, as drawn. */
  public Circuit drawable(Circuit sized) {
    List<Transistor> devices = new ArrayList<>(sized.transistors());
    devices
        .subList(peripheral, devices.size())
        .replaceAll(device -> device.withWidth(device.widthNm()));
    return sized.with(devices);
  }

  @Override
  public String toString() {
    return "%s: a PLA of %s input lines, %s and %s output columns"
        .formatted(
            circuit.name(), and.lines().size(), Plural.of(terms(), "term"), or.gates().size());
  }
}
