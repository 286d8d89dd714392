package dev.maskbook.flow.fit;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Convention;
import dev.maskbook.technology.DeviceType;
import dev.maskbook.technology.LengthUnit;
import dev.maskbook.technology.OffCurrent;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;

/**
 * Has ngspice measure what each kind of transistor leaks. A foundry's model changes with the width
 * by much more than the width does, so every listed width is measured.
 */
public final class OffCurrents {
  private OffCurrents() {}

  public static List<OffCurrent> of(Technology technology, Monitor monitor) {
    List<OffCurrent> currents = new ArrayList<>();
    for (Polarity polarity : Polarity.values()) {
      for (DeviceType device : technology.devices()) {
        try {
          if (device.kind() == DeviceType.Kind.of(polarity)) {
            currents.addAll(measured(device.spiceModel(), polarity, technology, monitor));
          }
        } catch (InputException unmodelled) {
          // A marked device may have no model at the least length.
          if (device.marker() == null) {
            throw unmodelled;
          }
        }
      }
    }
    return currents;
  }

  private static List<OffCurrent> measured(
      String model, Polarity polarity, Technology technology, Monitor monitor) {
    List<Integer> listed = technology.device(polarity).widthsNm();
    List<Integer> widthsNm = listed.isEmpty() ? List.of(technology.minChannelWidthNm()) : listed;
    boolean isSubcircuit = technology.follows(Convention.DEVICES_ARE_SUBCIRCUITS);
    String unit = isSubcircuit ? "" : "u";
    double volts = (polarity == Polarity.N ? 1 : -1) * technology.requireElectrical().supplyV();
    StringBuilder deck = new StringBuilder("* Transistors that are off\n");
    deck.append(DeckWriter.models(technology)).append(".option gmin=1e-18 abstol=1e-18\n");
    for (int nm : widthsNm) {
      deck.append(
          "V%1$s d%1$s 0 %2$s\n%3$s%1$s d%1$s 0 0 0 %4$s w=%5$s l=%6$s\n"
              .formatted(
                  nm,
                  DeckWriter.number(volts),
                  isSubcircuit ? "X" : "M",
                  model,
                  LengthUnit.MICRON.number(nm) + unit,
                  LengthUnit.MICRON.number(technology.minChannelLengthNm()) + unit));
    }
    try (Ngspice ngspice = Ngspice.start(deck + ".end\n", monitor)) {
      ngspice.load();
      Ngspice.Result result = ngspice.analyse("op", 0);
      List<OffCurrent> currents = new ArrayList<>();
      for (int nm : widthsNm) {
        double amperes = requireNonNull(result.curves().get("i(v" + nm + ")")).last();
        currents.add(new OffCurrent(model, nm, Figures.rounded(1e15 * Math.abs(amperes) / nm)));
      }
      return currents;
    }
  }
}
