package dev.maskbook.flow.fit;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.characterisation.CellSimulator;
import dev.maskbook.circuit.characterisation.CellTiming;
import dev.maskbook.circuit.characterisation.TableAxes;
import dev.maskbook.circuit.characterisation.Transient;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.spice.NgspiceCell;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the cards of level 3 with which our own simulation of a few gates comes nearest to
 * ngspice's with the process's real models: in delays, transitions and the loads of pins.
 *
 * @param errors those that remain, each as a share of its figure
 */
public record ModelFit(String approximation, DoubleSummaryStatistics errors) {
  private static final List<String> GATES = List.of("inv", "nand3", "nor3", "xor2", "xnor2");

  /** How many numbers a card takes. */
  private static final int PARAMETERS = 10;

  private record Sample(GateType gate, Circuit circuit, Parasitics junctions) {}

  public static ModelFit of(Technology technology, Monitor monitor) {
    Electrical electrical = technology.requireElectrical();
    Library catalog = LibraryReader.named(LibraryReader.DEFAULT, technology);
    double stepNs = Transient.stepNs(electrical);
    double loadFf =
        electrical.get(Figure.GATE_FF_UM) * technology.widths(Polarity.P).rowNm() / 1000;
    TableAxes axes =
        new TableAxes(
            List.of(4 * stepNs, 16 * stepNs, 64 * stepNs),
            List.of(2 * loadFf, 16 * loadFf),
            List.of(4 * stepNs),
            4 * loadFf);
    List<Sample> samples = new ArrayList<>();
    List<GateType> measured = new ArrayList<>();
    for (String name : GATES) {
      monitor.progress("Simulating gates", (double) samples.size() / GATES.size());
      GateType gate = catalog.gate(name).orElseThrow();
      Circuit circuit = Expansion.cell(gate, technology);
      Parasitics junctions = Parasitics.ofDiffusion(circuit, technology);
      samples.add(new Sample(gate, circuit, junctions));
      try (NgspiceCell cell = new NgspiceCell(circuit, junctions, technology, monitor)) {
        measured.add(CellTiming.of(gate, cell, axes, monitor));
      }
    }
    FactorFit fit =
        new FactorFit(
            factors -> {
              monitor.progress("Fitting the transistors' approximation", 0);
              Technology trial = with(technology, cards(technology, factors));
              return IntStream.range(0, samples.size())
                  .parallel()
                  .mapToObj(
                      i -> {
                        Sample sample = samples.get(i);
                        CellSimulator ours = new Transient(sample.circuit, sample.junctions, trial);
                        return errors(
                            CellTiming.of(sample.gate, ours, axes, monitor), measured.get(i), axes);
                      })
                  .flatMap(List::stream)
                  .mapToDouble(Double::doubleValue)
                  .toArray();
            },
            0.05,
            0.02);
    double[] factors = fit.factors(2 * PARAMETERS);
    return new ModelFit(
        cards(technology, factors),
        Arrays.stream(fit.errors().apply(factors)).map(Math::abs).summaryStatistics());
  }

  private static Technology with(Technology technology, String cards) {
    return technology.at(technology.requireElectrical().corner().withApproximation(cards));
  }

  /** The search starts from a short transistor with about the fitted resistance and load. */
  private static String cards(Technology technology, double[] factors) {
    Electrical electrical = technology.requireElectrical();
    double supply = electrical.supplyV();
    double length = technology.minChannelLengthNm() * 1e-9;
    double gate = electrical.get(Figure.GATE_FF_UM) * 1e-9;
    double oxide = 0.8 * gate / length;
    StringBuilder cards = new StringBuilder();
    int next = 0;
    for (Polarity polarity : List.of(Polarity.N, Polarity.P)) {
      double ohmMetres = electrical.get(polarity, Figure.N_KOHM_UM, Figure.P_KOHM_UM) * 1e-3;
      double kp = 6 * length / (ohmMetres * supply);
      List<Object> values = new ArrayList<>(List.of(polarity == Polarity.N ? "n" : "p"));
      for (double start :
          new double[] {
            (polarity == Polarity.N ? 0.4 : -0.45) * supply,
            kp,
            0.3 / supply,
            kp / oxide * supply / length,
            0.06 * oxide * length * length * length / 8.15e-22,
            0.3,
            3.453e-11 / oxide,
            gate / 8,
            electrical.get(polarity, Figure.N_JUNCTION_FF_UM2, Figure.P_JUNCTION_FF_UM2) * 1e-3,
            electrical.get(polarity, Figure.N_JUNCTION_FF_UM, Figure.P_JUNCTION_FF_UM) * 1e-9
          }) {
        values.add(start * factors[next++]);
      }
      cards.append(
          String.format(
              Locale.ROOT,
              ".model %s %1$smos level=3 vto=%.3g kp=%.3g theta=%.3g vmax=%.3g eta=%.3g"
                  + " gamma=%.3g\n"
                  + "+ tox=%.3g cgso=%.3g cgdo=%9$.3g cj=%.3g cjsw=%.3g\n",
              values.toArray()));
    }
    return cards.toString();
  }

  private static List<Double> errors(GateType ours, GateType real, TableAxes axes) {
    List<Double> errors = new ArrayList<>();
    for (int i = 0; i < ours.pins().size(); i++) {
      Pin pin = ours.pins().get(i);
      Pin wanted = real.pins().get(i);
      errors.add(pin.riseLoad() / wanted.riseLoad() - 1);
      errors.add(pin.fallLoad() / wanted.fallLoad() - 1);
      List<Lookup> tables = tables(pin);
      List<Lookup> wantedTables = tables(wanted);
      for (int table = 0; table < tables.size(); table++) {
        for (double ns : axes.transitionsNs()) {
          for (double ff : axes.loadsFf()) {
            double figure = wantedTables.get(table).at(ns, ff);
            // After a slow edge a delay may be near 0, and then it counts against that edge.
            errors.add((tables.get(table).at(ns, ff) - figure) / Math.max(figure, ns / 2));
          }
        }
      }
    }
    return errors;
  }

  private static List<Lookup> tables(Pin pin) {
    return pin.arcs().stream()
        .flatMap(
            arc -> Stream.of(arc.rise(), arc.fall(), arc.riseTransition(), arc.fallTransition()))
        .toList();
  }
}
