package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Parasitics;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;

/**
 * Resistances in kΩ and capacitances in fF, whose product is in ps, for widths in λ, under one of
 * the delay models.
 */
final class DeviceModel {
  // The constants of Pincus's program, for a transistor of size 1.
  private static final double THESIS_N_RESISTANCE = 8;
  private static final double THESIS_P_RESISTANCE = 10;
  private static final double THESIS_CHANNEL = 4;
  private static final double THESIS_DIFFUSION = 2.5;
  private static final double THESIS_CONNECTION = 1;

  final Electrical electrical;
  final WeakLevels levels;
  private final Conditions.Model model;
  private final Parasitics parasitics;
  private final double umPerLambda;
  private final double lambdaPerSize;
  private final double contactUm;

  DeviceModel(
      Technology technology,
      Electrical electrical,
      Conditions.Model model,
      Parasitics parasitics,
      WeakLevels levels) {
    this.levels = levels;
    this.electrical = electrical;
    this.model = model;
    this.parasitics = parasitics;
    umPerLambda = technology.lambdaNm() / 1000.0;
    lambdaPerSize = technology.toLambda(technology.minChannelWidthNm()) / 2;
    contactUm = technology.diffusionPadNm() / 1000.0;
  }

  private DeviceModel(DeviceModel other, Electrical figures) {
    electrical = figures;
    levels = other.levels;
    model = other.model;
    parasitics = other.parasitics;
    umPerLambda = other.umPerLambda;
    lambdaPerSize = other.lambdaPerSize;
    contactUm = other.contactUm;
  }

  DeviceModel with(Electrical figures) {
    return new DeviceModel(this, figures);
  }

  boolean isLumped() {
    return model != Conditions.Model.DISTRIBUTED;
  }

  /** A figure that only the distributed model has; the others take the given value. */
  double refinement(Figure figure, double otherwise) {
    return isLumped() ? otherwise : electrical.get(figure);
  }

  /**
   * A correction for transistors in series: 1 for the usual length, and the figure itself for a
   * very long series. Each of many has a smaller share of the voltage, and so saturates less.
   */
  double forLength(Figure figure, int length, int usual) {
    return length == usual ? 1 : StrictMath.pow(refinement(figure, 1), 1 - (double) usual / length);
  }

  /** Resistance times width, for a transistor that pulls its net high or low. */
  double resistance(Polarity polarity, boolean rising, boolean isPass, boolean inSeries) {
    if (model == Conditions.Model.THESIS) {
      return lambdaPerSize * (polarity == Polarity.N ? THESIS_N_RESISTANCE : THESIS_P_RESISTANCE);
    }
    double kind =
        isPass
            ? electrical.get(rising == (polarity == Polarity.P) ? Figure.PASS : Figure.WEAK_PASS)
            : inSeries && !isLumped()
                ? electrical.get(polarity, Figure.N_STACK, Figure.P_STACK)
                : 1;
    return kind * electrical.get(polarity, Figure.N_KOHM_UM, Figure.P_KOHM_UM) / umPerLambda;
  }

  /** The factor on a transistor's resistance for a gate that falls short of its supply. */
  double weakGate(int device, boolean rising) {
    return isLumped() || !levels.hasWeakGate(device)
        ? 1
        : electrical.get(Figure.WEAK_GATE) * levels.slowdown(device, rising);
  }

  double resistor(double ohm) {
    return ohm / 1000 * (model == Conditions.Model.THESIS ? 1 : electrical.get(Figure.RESISTOR));
  }

  /** What a net's wires put between its driver and half of its capacitance. */
  double wireResistance(int net) {
    return model == Conditions.Model.THESIS ? 0 : resistor(parasitics.nets().get(net).ohm() / 2);
  }

  double wire(int net) {
    return model == Conditions.Model.THESIS ? 0 : parasitics.nets().get(net).wireFf();
  }

  double gatePerWidth() {
    return model == Conditions.Model.THESIS
        ? THESIS_CHANNEL / lambdaPerSize
        : umPerLambda * electrical.get(Figure.GATE_FF_UM);
  }

  /** What the channel of a transistor in a transmission gate adds at each end. */
  double channelPerWidth() {
    return refinement(Figure.TRANSMIT_CHANNEL, 0) * gatePerWidth() / 2;
  }

  double gateFixed() {
    return model == Conditions.Model.THESIS ? THESIS_CONNECTION : 0;
  }

  /**
   * Unmeasured diffusion is taken to be one contact long, and shared with a neighbour half of the
   * time.
   */
  double diffusionPerWidth(Polarity polarity, int net) {
    if (model == Conditions.Model.THESIS) {
      return THESIS_DIFFUSION / lambdaPerSize;
    }
    Parasitics.Junction junction =
        parasitics
            .nets()
            .get(net)
            .junctions()
            .getOrDefault(polarity, new Parasitics.Junction(contactUm, 1.5, 1));
    return umPerLambda
        * (junction.areaUm2()
                * electrical.get(polarity, Figure.N_JUNCTION_FF_UM2, Figure.P_JUNCTION_FF_UM2)
            + junction.perimeterUm() * perimeter(polarity))
        / junction.widthUm();
  }

  double diffusionFixed(Polarity polarity, int net) {
    if (model == Conditions.Model.THESIS) {
      return THESIS_CONNECTION;
    }
    return parasitics.nets().get(net).junctions().containsKey(polarity)
        ? 0
        : 2 * contactUm * perimeter(polarity);
  }

  private double perimeter(Polarity polarity) {
    return electrical.get(polarity, Figure.N_JUNCTION_FF_UM, Figure.P_JUNCTION_FF_UM);
  }
}
