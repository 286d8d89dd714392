package dev.maskbook.circuit.characterisation;

import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.OperatingPoint;
import dev.maskbook.technology.Polarity;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One kind of transistor, by the equations of SPICE's level 3 above the threshold (Vladimirescu and
 * Liu, "The Simulation of MOS Integrated Circuits Using SPICE2") with Meyer's gate capacitances.
 * Voltages are measured from the body, so that they are positive for either polarity. All units are
 * SI, and currents and capacitances are for a metre of width.
 */
final class Mosfet {
  private static final double OXIDE_PERMITTIVITY = 3.453e-11;
  private static final double SILICON_PERMITTIVITY = 1.036e-10;
  private static final double ELECTRON_CHARGE = 1.602e-19;
  private static final double ZERO_C = 273.15;
  private static final double VOLTS_PER_KELVIN = 8.617e-5;
  private static final double LEAST_PHI = 0.1;
  private static final double DRAIN_FEEDBACK = 8.15e-22;

  /** For a process without such a model: the threshold as a share of the supply. */
  private static final double USUAL_THRESHOLD = 0.22;

  /** A gate's capacitances to the three other terminals. */
  record Gate(double source, double drain, double body) {}

  private final Map<String, Double> card = new HashMap<>();
  private final double length;
  private final double oxide;
  private final double phi;
  private final double gamma;
  private final double theta;
  private final double mobility;
  private final double saturationVelocity;
  private final double kappa;
  private final double feedback;
  private final double builtIn;
  private final double depletion;
  private final double junctionDepth;
  private final double underlap;
  private final double overlap;
  private final double areaFarads;
  private final double areaGrading;
  private final double edgeFarads;
  private final double edgeGrading;
  private final double junctionPotential;

  /**
   * From the process's model or its approximation, if that is of level 3, and else from its fitted
   * figures.
   */
  Mosfet(Electrical electrical, Polarity polarity, int lengthNm) {
    String approximation = electrical.corner().approximation();
    read(approximation.isEmpty() ? electrical.spiceModels() : approximation, polarity);
    if (get("level", 0) != 3) {
      assume(electrical, polarity, lengthNm * 1e-9);
    } else if (approximation.isEmpty()) {
      heat(electrical.corner().temperatureC());
    }
    underlap = get("ld", 0);
    length = lengthNm * 1e-9 - 2 * underlap;
    oxide = OXIDE_PERMITTIVITY / get("tox", 1e-7);
    phi = get("phi", 0.6);
    gamma = get("gamma", 0);
    theta = get("theta", 0);
    mobility = card.containsKey("kp") ? get("kp", 0) / oxide : get("uo", 600) * 1e-4;
    saturationVelocity = get("vmax", 0) > 0 ? get("vmax", 0) : 1e9;
    kappa = get("kappa", 0.2);
    feedback = get("eta", 0) * DRAIN_FEEDBACK / (oxide * length * length * length);
    builtIn = Math.abs(get("vto", 0)) - gamma * Math.sqrt(phi);
    depletion =
        card.containsKey("nsub")
            ? Math.sqrt(2 * SILICON_PERMITTIVITY / (ELECTRON_CHARGE * get("nsub", 0) * 1e6))
            : 0;
    junctionDepth = get("xj", 0);
    overlap = (get("cgso", 0) + get("cgdo", 0)) / 2;
    areaFarads = get("cj", 0);
    areaGrading = get("mj", 0.5);
    edgeFarads = get("cjsw", 0);
    edgeGrading = get("mjsw", 0.33);
    junctionPotential = get("pb", 0.8);
  }

  private void read(String models, Polarity polarity) {
    Matcher model =
        Pattern.compile(
                "(?m)^\\s*\\.model\\s+\\S+\\s+"
                    + (polarity == Polarity.N ? "n" : "p")
                    + "mos\\b(.*)")
            .matcher(models.toLowerCase(Locale.ROOT).replaceAll("\\R\\s*\\+", " "));
    Matcher setting =
        Pattern.compile("(\\w+)\\s*=\\s*([-+]?\\d*\\.?\\d+(?:e[-+]?\\d+)?)(meg|[kmunpf])?")
            .matcher(model.find() ? model.group(1) : "");
    Map<String, Double> scales =
        Map.of("meg", 1e6, "k", 1e3, "m", 1e-3, "u", 1e-6, "n", 1e-9, "p", 1e-12, "f", 1e-15);
    while (setting.find()) {
      card.put(
          setting.group(1),
          Double.parseDouble(setting.group(2))
              * scales.getOrDefault(String.valueOf(setting.group(3)), 1.0));
    }
  }

  /** Moves the card from its nominal temperature to another, by SPICE's laws. */
  private void heat(double degreesC) {
    double nominal = ZERO_C + get("tnom", OperatingPoint.ROOM_TEMPERATURE_C);
    double kelvin = ZERO_C + degreesC;
    if (kelvin == nominal) {
      return;
    }
    double ratio = kelvin / nominal;
    double cold = get("phi", 0.6);
    double warm =
        Math.max(
            LEAST_PHI,
            ratio * (cold - bandGap(nominal))
                + bandGap(kelvin)
                - 3 * VOLTS_PER_KELVIN * kelvin * StrictMath.log(ratio));
    double gapShift = (bandGap(nominal) - bandGap(kelvin)) / 2;
    card.put(
        "vto",
        Math.abs(get("vto", 0))
            + (get("vto", 0) < 0 ? -gapShift : gapShift)
            + (warm - cold) / 2
            + get("gamma", 0) * (Math.sqrt(warm) - Math.sqrt(cold)));
    card.put("phi", warm);
    double slower = ratio * Math.sqrt(ratio);
    card.put("uo", get("uo", 600) / slower);
    card.computeIfPresent("kp", (key, kp) -> kp / slower);
  }

  private static double bandGap(double kelvin) {
    return 1.16 - 7.02e-4 * kelvin * kelvin / (kelvin + 1108);
  }

  /** A square-law transistor with the fitted capacitances, and the fitted delay for its load. */
  private void assume(Electrical electrical, Polarity polarity, double drawn) {
    double supply = electrical.supplyV();
    double drive = (1 - USUAL_THRESHOLD) * supply;
    double ohmMetres = electrical.get(polarity, Figure.N_KOHM_UM, Figure.P_KOHM_UM) * 1e-3;
    double gate = electrical.get(Figure.GATE_FF_UM) * 1e-9;
    card.clear();
    card.put("vto", USUAL_THRESHOLD * supply);
    card.put("kp", supply / ohmMetres * drawn / (drive * drive));
    card.put("tox", OXIDE_PERMITTIVITY * drawn / (0.75 * gate));
    card.put("cgso", gate / 8);
    card.put("cgdo", gate / 8);
    card.put(
        "cj", electrical.get(polarity, Figure.N_JUNCTION_FF_UM2, Figure.P_JUNCTION_FF_UM2) * 1e-3);
    card.put(
        "cjsw", electrical.get(polarity, Figure.N_JUNCTION_FF_UM, Figure.P_JUNCTION_FF_UM) * 1e-9);
    card.put("mj", 0.0);
    card.put("mjsw", 0.0);
  }

  private double get(String parameter, double otherwise) {
    return card.getOrDefault(parameter, otherwise);
  }

  /** The current from the drain to the source; either may be the higher. */
  double current(double gate, double drain, double source) {
    if (drain < source) {
      return -current(gate, /* drain= */ source, /* source= */ drain);
    }
    double across = drain - source;
    double root = Math.sqrt(phi + Math.max(source, -phi / 2));
    double body = gamma * shortChannel(root);
    double drive = gate - source - (builtIn - feedback * across + body * root);
    if (drive <= 0) {
      return 0;
    }
    double bulk = 1 + body / (4 * root);
    double surface = mobility / (1 + theta * drive);
    double critical = length * saturationVelocity / surface;
    double saturation = saturation(drive / bulk, critical);
    double channel = Math.min(across, saturation);
    double current =
        surface
            * oxide
            / length
            * (drive - bulk * channel / 2)
            * channel
            / (1 + channel / critical);
    if (across <= saturation) {
      return current;
    }
    double field = kappa * (critical + channel) * critical / (length * channel);
    double half = field * depletion * depletion / 2;
    double pinched =
        Math.sqrt(half * half + kappa * depletion * depletion * (across - saturation)) - half;
    return current / (1 - Math.min(pinched / length, 0.5));
  }

  private static double saturation(double pinchOff, double critical) {
    return pinchOff + critical - Math.sqrt(pinchOff * pinchOff + critical * critical);
  }

  /** The share of the body's charge that the gate, and not the junctions, must hold. */
  private double shortChannel(double root) {
    if (junctionDepth == 0 || depletion == 0) {
      return 1;
    }
    double width = depletion * root / junctionDepth;
    double corner = 0.0631353 + 0.8013292 * width - 0.01110777 * width * width;
    double share = width / (1 + width);
    return 1
        - ((corner * junctionDepth + underlap) * Math.sqrt(1 - share * share) - underlap) / length;
  }

  Gate capacitances(double gate, double drain, double source) {
    if (drain < source) {
      Gate turned = capacitances(gate, /* drain= */ source, /* source= */ drain);
      return new Gate(/* source= */ turned.drain(), /* drain= */ turned.source(), turned.body());
    }
    double across = drain - source;
    double root = Math.sqrt(phi + Math.max(source, -phi / 2));
    double body = gamma * shortChannel(root);
    double drive = gate - source - (builtIn - feedback * across + body * root);
    double whole = oxide * length;
    double channel = 2 * whole / 3;
    if (drive <= 0) {
      return new Gate(
          overlap + channel * Math.max(0, 1 + 2 * drive / phi),
          overlap,
          whole * Math.min(1, -drive / phi));
    }
    double saturation =
        saturation(
            drive / (1 + body / (4 * root)),
            length * saturationVelocity * (1 + theta * drive) / mobility);
    double rest = Math.max(0, saturation - across);
    double sum = (saturation + rest) * (saturation + rest);
    return new Gate(
        overlap + channel * (1 - rest * rest / sum),
        overlap + channel * (1 - saturation * saturation / sum),
        0);
  }

  /** The current below the threshold, with the gate and the source at the body. */
  double leakage(double drain, double thermalVolts) {
    double root = Math.sqrt(phi);
    double body = gamma * shortChannel(root);
    double threshold = builtIn - feedback * drain + body * root;
    double swing =
        thermalVolts * (1 + ELECTRON_CHARGE * get("nfs", 0) * 1e4 / oxide + body / (2 * root));
    return current(threshold + swing, drain, 0) * StrictMath.exp(-1 - threshold / swing);
  }

  /** The capacitance of a junction of some size. */
  double junction(double area, double perimeter, double volts) {
    double bias = StrictMath.log(1 + Math.max(0, volts) / junctionPotential);
    return areaFarads * area * StrictMath.exp(-areaGrading * bias)
        + edgeFarads * perimeter * StrictMath.exp(-edgeGrading * bias);
  }
}
