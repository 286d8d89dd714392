package dev.maskbook.sticks;

import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;

/** The ways to reorder the series parts of a stage. */
final class Arrangements {
  private Arrangements() {}

  /**
   * All of them if they are at most so many, else a seeded sample. The stage as given comes first.
   */
  static List<Stage> of(Stage stage, int most) {
    double count = count(stage.pullDown()) * count(stage.pullUp());
    SplittableRandom random = new SplittableRandom(1);
    List<Stage> arrangements = new ArrayList<>(List.of(stage));
    for (int number = 1; number < Math.min(count, most); number++) {
      IntUnaryOperator pick = count <= most ? digitsOf(number) : random::nextInt;
      arrangements.add(
          new Stage(
              stage.output(), arrange(stage.pullUp(), pick), arrange(stage.pullDown(), pick)));
    }
    return arrangements;
  }

  private static double count(Switches network) {
    double count = 1;
    for (int i = 0; i < network.parts().size(); i++) {
      count *= count(network.parts().get(i)) * (network instanceof Switches.Series ? i + 1 : 1);
    }
    return count;
  }

  /** Gives out the digits of a number, each in the radix that it is asked for. */
  private static IntUnaryOperator digitsOf(int number) {
    AtomicInteger rest = new AtomicInteger(number);
    return radix -> rest.getAndUpdate(value -> value / radix) % radix;
  }

  private static Switches arrange(Switches network, IntUnaryOperator pick) {
    return network.<Switches>fold(
        device -> device,
        parts -> {
          List<Switches> left = new ArrayList<>(parts);
          List<Switches> ordered = new ArrayList<>();
          while (!left.isEmpty()) {
            ordered.add(left.remove(pick.applyAsInt(left.size())));
          }
          return new Switches.Series(ordered);
        },
        Switches.Parallel::new);
  }
}
