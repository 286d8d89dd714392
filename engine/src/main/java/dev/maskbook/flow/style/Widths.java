package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.Glob;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Widths that the user sets by hand. Transistors are chosen by name, in which {@code *} stands for
 * any characters.
 */
public final class Widths {
  /** For a width that is set by hand. */
  private static final int WIDEST_LAMBDA = 3000;

  private Widths() {}

  /** The positions of the transistors that a pattern names, of which there must be some. */
  public static Stream<Integer> matching(String pattern, Circuit circuit) {
    Predicate<String> glob = Glob.of(pattern);
    List<String> names = circuit.transistors().stream().map(Transistor::name).toList();
    List<Integer> found =
        IntStream.range(0, names.size()).filter(i -> glob.test(names.get(i))).boxed().toList();
    if (found.isEmpty()) {
      throw new InputException(
          Spelling.unknown(circuit.name() + " has no transistor", pattern, names));
    }
    return found.stream();
  }

  static Circuit set(Circuit circuit, Map<String, Double> widths, Technology technology) {
    List<Transistor> devices = new ArrayList<>(circuit.transistors());
    widths.forEach(
        (pattern, lambda) -> {
          int nm = (int) Math.round(lambda * technology.lambdaNm());
          Optional<String> unlisted =
              matching(pattern, circuit)
                  .map(i -> devices.get(i).polarity())
                  .distinct()
                  .flatMap(polarity -> technology.unlistedWidth(polarity, nm).stream())
                  .findFirst();
          if (unlisted.isPresent()) {
            throw new InputException(
                "The width of '%s' is %s λ, but %s".formatted(pattern, lambda, unlisted.get()));
          }
          if (!(lambda <= WIDEST_LAMBDA)
              || nm < technology.minChannelWidthNm()
              || nm % technology.gridNm() != 0) {
            String grid = technology.format(technology.gridNm());
            String least = technology.number(technology.minChannelWidthNm());
            throw new InputException(
                "The width of '%s' is %s λ, but it must be a multiple of %s from %s to %s λ."
                    .formatted(pattern, lambda, grid, least, WIDEST_LAMBDA));
          }
          matching(pattern, circuit).forEach(i -> devices.set(i, devices.get(i).withWidth(nm)));
        });
    return circuit.with(devices);
  }
}
