package dev.maskbook.flow.sweep;

import dev.maskbook.adders.Adder;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Origin;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.SweepPoint;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A point that is yet to be measured.
 *
 * @param values those of the varied options
 */
public record Trial(String name, Map<String, Object> values, Maker maker, Settings settings) {
  /** Where its design comes from. */
  public sealed interface Maker {}

  /** A design, under the trial's settings. */
  public record Given(Design design) implements Maker {}

  /** An adder that is generated for the trial. */
  public record Generated(Adder.Options adder) implements Maker {}

  /** A user's function, whose design keeps its own settings. */
  public record Computed(Supplier<Design> function) implements Maker {}

  /** None, since the values do not go together. */
  public record Refused(String reason) implements Maker {}

  public Design design(Monitor monitor) {
    if (maker instanceof Given given) {
      return given.design().unwatched().with(settings);
    } else if (maker instanceof Generated generated) {
      return Adders.of(generated.adder().name(), generated.adder(), settings, monitor);
    } else if (maker instanceof Computed computed) {
      return computed.function().get();
    }
    throw new InputException(((Refused) maker).reason());
  }

  /** Trials for which this is equal share the reading of their spec. */
  List<Object> reading() {
    return List.of(
        maker,
        settings.top(),
        settings.parameters(),
        settings.defines(),
        settings.encoding(),
        settings.resources(),
        settings.aim());
  }

  /** Trials for which this is equal share their gates too. */
  List<Object> family() {
    return List.of(
        reading(),
        settings.processOnly(),
        settings.seed(),
        settings.recipe(),
        settings.conditions().arrivalsNs());
  }

  SweepPoint failed(String reason) {
    return new SweepPoint(name, values, Map.of(), Map.of(), null, reason, Origin.build(), false);
  }
}
