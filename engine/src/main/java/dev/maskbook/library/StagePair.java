package dev.maskbook.library;

import java.util.List;
import java.util.stream.Stream;

/**
 * Two stages on one strip of diffusion, which share their contacts to the supplies and a pin.
 *
 * @param joint the signal on that pin: an input of the second, which the first drives or also takes
 */
public record StagePair(Stage first, Stage second, String joint) implements Block {
  @Override
  public String output() {
    return second.output();
  }

  @Override
  public List<String> inputs() {
    return Stream.of(first.inputs(), List.of(first.output()), second.inputs())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public String family() {
    return first.family() + "_" + second.family();
  }

  @Override
  public String toString() {
    return first + ", " + second;
  }
}
