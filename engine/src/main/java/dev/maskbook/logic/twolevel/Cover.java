package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sum of products for each of several outputs, which may share products. */
public record Cover(int inputs, int outputs, List<Cube> cubes) {
  public Cover {
    cubes = List.copyOf(cubes);
    for (Cube cube : cubes) {
      if (cube.space.inputs != inputs || cube.space.outputs != outputs) {
        throw new InputException(
            "The cube '%s' does not have %s and %s."
                .formatted(cube, Plural.of(inputs, "input"), Plural.of(outputs, "output")));
      }
    }
  }

  /** The cover whose outputs are all 0. */
  static Cover empty(int inputs, int outputs) {
    return new Cover(inputs, outputs, List.of());
  }

  /**
   * The cover of a sum for each output. The nodes of its {@link Literal}s are positions of inputs.
   */
  public static Cover ofSums(int inputs, List<List<int[]>> sums) {
    CubeSpace space = new CubeSpace(inputs, sums.size());
    List<long[]> cubes = new ArrayList<>();
    for (int output = 0; output < sums.size(); output++) {
      for (int[] product : sums.get(output)) {
        cubes.add(space.cube(product, output));
      }
    }
    return of(space, cubes);
  }

  static Cover of(CubeSpace space, List<long[]> cubes) {
    return new Cover(
        space.inputs, space.outputs, cubes.stream().map(bits -> new Cube(space, bits)).toList());
  }

  /** The reverse of {@link #ofSums}. Outputs that share a product share its array. */
  public List<List<int[]>> sums() {
    List<List<int[]>> sums = Stream.<List<int[]>>generate(ArrayList::new).limit(outputs).toList();
    for (Cube cube : cubes) {
      int[] product = cube.literals();
      Arrays.stream(cube.outputs()).forEach(output -> sums.get(output).add(product));
    }
    return sums;
  }

  /** The number of products. */
  public int terms() {
    return cubes.size();
  }

  /** The number of literals in all products: the crosspoints of the AND plane. */
  public int literals() {
    return cubes.stream().mapToInt(cube -> cube.literals().length).sum();
  }

  /** How often a product feeds an output: the crosspoints of the OR plane. */
  public int connections() {
    return cubes.stream().mapToInt(cube -> cube.outputs().length).sum();
  }

  /** The cubes of this cover and then those of another. */
  public Cover plus(Cover other) {
    return new Cover(inputs, outputs, Stream.concat(cubes.stream(), other.cubes.stream()).toList());
  }

  /**
   * The cover of where each output is 0.
   *
   * @throws InputException if that takes too many cubes
   */
  public Cover complement(Monitor monitor) {
    CubeSpace space = space();
    return of(
        space,
        Complement.of(space, bits(), Complement.TERMS.asInt(), new CubeBudget(monitor))
            .orElseThrow(
                () -> Complement.TERMS.passed(null, "The complement of this cover is too large.")));
  }

  /** What is left of this cover outside another. */
  Cover without(Cover other, Monitor monitor) {
    List<Cube> outside = other.complement(monitor).cubes;
    List<Cube> left = new ArrayList<>();
    for (Cube cube : cubes) {
      monitor.checkpoint();
      outside.forEach(part -> cube.intersection(part).ifPresent(left::add));
      if (left.size() > Minimiser.TERMS.most()) {
        throw Minimiser.TERMS.passed(null, CubeBudget.ADVICE);
      }
    }
    return new Cover(inputs, outputs, left);
  }

  /** Adds the cover to a network in factored form, and returns the literal of each output. */
  public int[] addTo(LogicBuilder builder, int[] inputLiterals, Monitor monitor) {
    return sums().stream()
        .mapToInt(sum -> Factoring.sumOfProducts(builder, sum, inputLiterals, monitor))
        .toArray();
  }

  CubeSpace space() {
    return new CubeSpace(inputs, outputs);
  }

  List<long[]> bits() {
    return cubes.stream().map(cube -> cube.bits).toList();
  }

  /** One row on each line. */
  @Override
  public String toString() {
    return cubes.stream().map(Cube::toString).collect(Collectors.joining("\n"));
  }
}
