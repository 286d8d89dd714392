package dev.maskbook.library;

import dev.maskbook.technology.Polarity;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One inverting stage of static CMOS: an and-or-invert function of its inputs. */
public record Stage(String output, Switches pullUp, Switches pullDown) implements Block {
  public Switches network(Polarity polarity) {
    return polarity == Polarity.N ? pullDown : pullUp;
  }

  @Override
  public List<String> inputs() {
    return Stream.concat(pullDown.devices().stream(), pullUp.devices().stream())
        .map(Switches.Single::gate)
        .distinct()
        .toList();
  }

  /**
   * Whether each input drives as many p- as n-transistors, so that they can stand in pairs on
   * straight poly.
   */
  public boolean isPaired() {
    return pullUp.hasGates(pullDown.devices().stream().map(Switches.Single::gate).toList());
  }

  /**
   * That of its weakest paths up and down, for a unit of width. A p-transistor has twice an n's.
   */
  public double resistance() {
    return resistance(pullDown) + 2 * resistance(pullUp);
  }

  private static double resistance(Switches network) {
    return network.<Double>fold(
        device -> 1.0 / device.widthNm(),
        parts -> parts.stream().mapToDouble(Double::doubleValue).sum(),
        Collections::max);
  }

  /** The same transistors on other signals. */
  public Stage renamed(String newOutput, UnaryOperator<String> input) {
    UnaryOperator<Switches.Single> change =
        device ->
            new Switches.Single(input.apply(device.gate()), device.widthNm(), device.fingers());
    return new Stage(newOutput, pullUp.map(change), pullDown.map(change));
  }

  /** Such as {@code nand2} or {@code aoi21}; {@code complex} past two levels. */
  @Override
  public String family() {
    List<Switches> parts = pullDown.parts();
    boolean series = pullDown instanceof Switches.Series;
    if (!isPaired()) {
      return (pullUp.parts().isEmpty() ? "precharged" : "unpaired") + pullDown.devices().size();
    }
    if (parts.isEmpty()) {
      return "inv";
    }
    if (parts.stream().allMatch(part -> part.parts().isEmpty())) {
      return (series ? "nand" : "nor") + parts.size();
    }
    if (parts.stream()
        .flatMap(part -> part.parts().stream())
        .anyMatch(part -> !part.parts().isEmpty())) {
      return "complex" + pullDown.devices().size();
    }
    return parts.stream()
        .map(part -> part.devices().size())
        .sorted(Comparator.reverseOrder())
        .map(String::valueOf)
        .collect(Collectors.joining("", series ? "oai" : "aoi", ""));
  }

  @Override
  public String toString() {
    return output + " = !" + (pullDown.parts().isEmpty() ? pullDown : "(" + pullDown + ")");
  }
}
