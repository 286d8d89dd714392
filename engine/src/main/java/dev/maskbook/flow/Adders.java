package dev.maskbook.flow;

import dev.maskbook.adders.Adder;
import dev.maskbook.adders.Kind;
import dev.maskbook.flow.frontend.AdderSpec;
import dev.maskbook.flow.frontend.SpecData;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** AdderSpec adders as designs. Each is proved to add before it is returned. */
public final class Adders {
  private Adders() {}

  /** An adder of a kind, such as {@code kogge-stone}, under the default settings. */
  public static Design of(String kind, int width) {
    return of(Adder.Options.of(kind, width), Settings.DEFAULT);
  }

  public static Design of(Adder.Options options, Settings settings) {
    return of(options.name(), options, settings, Monitor.ofCurrentThread());
  }

  /**
   * An adder with a name of its own. Unless the options give arrival times in levels, {@code
   * search} takes those of the settings' conditions. Any kind is refused if it is deeper than the
   * options allow.
   */
  public static Design of(String name, Adder.Options options, Settings settings, Monitor monitor) {
    boolean timed =
        options.kind() == Kind.SEARCH
            && options.arrivals().isEmpty()
            && !settings.conditions().arrivalsNs().isEmpty();
    Adder.Options asked =
        timed ? options.withArrivals(levels(options.width(), settings, monitor)) : options;
    AdderSpec generated = new SpecData.GeneratedAdder(name, asked, settings.seed()).open(monitor);
    options.depth().ifPresent(generated.adder()::requireDepth);
    return design(generated, settings);
  }

  /** The adder of a typed prefix graph. */
  public static Design prefix(String name, String graph) {
    return prefix(name, Source.of(name, graph), Settings.DEFAULT, Monitor.ofCurrentThread());
  }

  public static Design prefix(String name, Source graph, Settings settings, Monitor monitor) {
    return design(AdderSpec.of(name, graph, monitor), settings);
  }

  /** The adder that a design was generated from, with its nodes, depth and prefix graph. */
  public static Optional<Adder> behind(Design design) {
    return design.spec() instanceof AdderSpec generated
        ? Optional.of(generated.adder())
        : Optional.empty();
  }

  private static Design design(AdderSpec generated, Settings settings) {
    return Design.enter(generated.adder().logic().name(), generated, settings);
  }

  /** When the later operand of each bit arrives, in levels after the first bit that does. */
  private static List<Integer> levels(int width, Settings settings, Monitor monitor) {
    ToDoubleFunction<String> arrival =
        input -> settings.conditions().arrivalNs(Port.of(input, Port.Direction.INPUT));
    double[] timesNs = new double[width];
    Arrays.setAll(
        timesNs,
        i ->
            Math.max(arrival.applyAsDouble("a[" + i + "]"), arrival.applyAsDouble("b[" + i + "]")));
    double firstNs = Arrays.stream(timesNs).min().orElseThrow();
    double levelNs = (treeNs(16, settings, monitor) - treeNs(4, settings, monitor)) / 2;
    return Arrays.stream(timesNs)
        .mapToObj(ns -> (int) Math.min(Adder.LATEST, Math.round((ns - firstNs) / levelNs)))
        .toList();
  }

  /** The delay of a Kogge-Stone adder, which gains a level whenever its width doubles. */
  private static double treeNs(int width, Settings settings, Monitor monitor) {
    Settings plain = settings.processOnly();
    Design tree = of(Adder.Options.of(Kind.KOGGE_STONE.key(), width), plain);
    return tree.watchedBy(monitor).estimatedTiming().delayNs();
  }
}
