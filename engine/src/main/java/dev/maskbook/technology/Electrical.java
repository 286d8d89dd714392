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
 * @param pdkModels the foundry's library of models, with a section for each corner; else empty
 * @param pdkIdentity what tells that library from another or an edited one; empty if unknown
 * @param resistances ohms per square of a conductor, or per cut
 * @param migration null where supplies are drawn without regard to their current
 * @param corner the one that holds now
 */
public record Electrical(
    double driverOhm,
    double loadFf,
    String spiceModels,
    String pdkModels,
    String pdkIdentity,
    Map<Layer, Double> resistances,
    List<Coupling> couplings,
    Map<Layer, Sidewall> sidewalls,
    @Nullable Migration migration,
    OperatingPoint corner,
    List<OperatingPoint> corners) {
  /**
   * The capacitance from a conductor to one below it, or to the substrate: per µm² of overlap and
   * per µm of edge.
   */
  public record Coupling(Layer upper, @Nullable Layer lower, double areaAf, double edgeAf) {
    /** How fast a fringe falls off, per µm, for each aF per µm² between the two layers. */
    private static final double FALL_OFF = 0.02;

    /**
     * The part of an edge's fringe that lands before a neighbour cuts it off, by the arc tangent
     * law that Magic's extractor uses.
     */
    public double edgeAfWithin(double gapUm) {
      double x = FALL_OFF * areaAf * gapUm;
      // Within 1% of the arc tangent over a right angle, and the same on every machine.
      return edgeAf * ((0.64 * x + x * x) / (1 + 1.28 * x + x * x));
    }
  }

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
    corners = List.copyOf(corners);
  }

  public double supplyV() {
    return corner.supplyV();
  }

  public Map<Figure, Double> figures() {
    return corner.figures();
  }

  public double get(Figure figure) {
    return requireNonNull(corner.figures().get(figure));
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
    return at(corner.withFigures(fitted));
  }

  /** The same with one corner, and no other. */
  public Electrical at(OperatingPoint other) {
    return with(pdkModels, pdkIdentity, other, List.of(other));
  }

  /** The same, with the place where the foundry's models were found. */
  public Electrical withPdkModels(String file, String identity) {
    return with(file, identity, corner, corners);
  }

  private Electrical with(
      String file, String identity, OperatingPoint other, List<OperatingPoint> all) {
    return new Electrical(
        driverOhm,
        loadFf,
        spiceModels,
        file,
        identity,
        resistances,
        couplings,
        sidewalls,
        migration,
        other,
        all);
  }
}
