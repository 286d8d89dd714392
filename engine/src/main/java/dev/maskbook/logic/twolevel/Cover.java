package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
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
            "The cube '"
                + cube
                + "' does not have "
                + inputs
                + " inputs and "
                + outputs
                + " outputs.");
      }
    }
  }

  /** The cover whose outputs are all 0. */
  public static Cover empty(int inputs, int outputs) {
    return new Cover(inputs, outputs, List.of());
  }

  static Cover of(Space space, List<long[]> cubes) {
    return new Cover(
        space.inputs, space.outputs, cubes.stream().map(bits -> new Cube(space, bits)).toList());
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
    Space space = space();
    return of(
        space,
        Complement.of(space, bits(), Complement.MOST_CUBES, new Work(monitor))
            .orElseThrow(
                () ->
                    new InputException(
                        "The complement of this cover is too large: the limit is "
                            + Complement.MOST_CUBES
                            + " terms.")));
  }

  /** What is left of this cover outside another. */
  Cover without(Cover other, Monitor monitor) {
    List<Cube> outside = other.complement(monitor).cubes;
    List<Cube> left = new ArrayList<>();
    for (Cube cube : cubes) {
      monitor.checkpoint();
      outside.forEach(part -> cube.intersection(part).ifPresent(left::add));
      if (left.size() > Minimiser.MOST_TERMS) {
        throw Work.tooHard();
      }
    }
    return new Cover(inputs, outputs, left);
  }

  /** Adds the cover to a network in factored form, and returns the literal of each output. */
  public int[] addTo(LogicBuilder builder, int[] inputLiterals, Monitor monitor) {
    List<List<List<Integer>>> sums =
        Stream.<List<List<Integer>>>generate(ArrayList::new).limit(outputs).toList();
    for (Cube cube : cubes) {
      List<Integer> product =
          Arrays.stream(cube.literals())
              .mapToObj(literal -> Literal.through(inputLiterals, literal))
              .toList();
      Arrays.stream(cube.outputs()).forEach(output -> sums.get(output).add(product));
    }
    return sums.stream().mapToInt(sum -> Factoring.sumOfProducts(builder, sum, monitor)).toArray();
  }

  Space space() {
    return new Space(inputs, outputs);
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
