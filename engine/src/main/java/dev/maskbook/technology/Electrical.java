package dev.maskbook.technology;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What timing needs to know of a process.
 *
 * @param driverOhm the default resistance behind each input
 * @param loadFf the default load on each output
 * @param spiceModels empty where the models are the foundry's, and not part of the file
 * @param resistances ohms per square of a conductor, or per cut
 * @param migration null where supplies are drawn without regard to their current
 */
public record Electrical(
    double supplyV,
    double driverOhm,
    double loadFf,
    String spiceModels,
    Map<Layer, Double> resistances,
    List<Coupling> couplings,
    Map<Layer, Sidewall> sidewalls,
    @Nullable Migration migration,
    Map<Figure, Double> figures) {
  /**
   * The capacitance from a conductor to one below it, or to the substrate: per µm² of overlap and
   * per µm of edge.
   */
  public record Coupling(Layer upper, @Nullable Layer lower, double areaAf, double edgeAf) {}

  /** The capacitance between neighbours on one layer. */
  public record Sidewall(double facingAf, double offsetUm) {
    /** For each µm that they run side by side. */
    public double afPerUm(double gapUm) {
      return facingAf / (gapUm + offsetUm);
    }
  }

  /**
   * What keeps metal from migrating.
   *
   * @param clockMhz how often every net is taken to be charged, in estimating a supply's current
   * @param maPerUm the most mean current for each µm of a metal's width
   */
  public record Migration(double clockMhz, Map<Layer, Double> maPerUm) {
    public Migration {
      maPerUm = Map.copyOf(maPerUm);
    }
  }

  public Electrical {
    resistances = Map.copyOf(resistances);
    couplings = List.copyOf(couplings);
    sidewalls = Map.copyOf(sidewalls);
    figures = Map.copyOf(figures);
  }

  public double get(Figure figure) {
    return requireNonNull(figures.get(figure));
  }

  /** One of two figures, by polarity. */
  public double get(Polarity polarity, Figure n, Figure p) {
    return get(polarity == Polarity.N ? n : p);
  }

  public Coupling coupling(Layer upper, @Nullable Layer lower) {
    return couplings.stream()
        .filter(pair -> pair.upper().equals(upper) && Objects.equals(pair.lower(), lower))
        .findFirst()
        .orElse(new Coupling(upper, lower, 0, 0));
  }

  public Electrical withFigures(Map<Figure, Double> fitted) {
    return new Electrical(
        supplyV,
        driverOhm,
        loadFf,
        spiceModels,
        resistances,
        couplings,
        sidewalls,
        migration,
        fitted);
  }
}
