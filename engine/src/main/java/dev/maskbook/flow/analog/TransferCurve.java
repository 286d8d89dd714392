package dev.maskbook.flow.analog;

import static dev.maskbook.flow.analog.AnalogResult.rounded;

import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.flow.analog.AnalogResult.Graph;
import dev.maskbook.flow.analog.AnalogResult.Kind;
import dev.maskbook.flow.analog.AnalogResult.Lane;
import dev.maskbook.flow.analog.AnalogResult.Scale;
import dev.maskbook.flow.analog.AnalogResult.Series;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sweeps one input from 0 to the supply. The switching threshold is where an inverting output
 * equals the input, or where any other passes half the supply. The noise margins are taken at the
 * two points of unity gain, as in Weste and Harris, "CMOS VLSI Design".
 */
public final class TransferCurve {
  static final int POINTS = 1000;

  private TransferCurve() {}

  /** The values hold the other inputs. Those without one are chosen so that an output responds. */
  public static AnalogResult of(
      AnalogCircuit subject, String input, String values, AnalogOptions options) {
    int swept = subject.port(input);
    if (subject.circuit.isPort(swept, Port.Direction.OUTPUT)) {
      throw new InputException(input + " is an output, so it cannot be swept.");
    }
    HeldInputs held = new HeldInputs(subject, subject.name(swept) + "=0 " + values, options);
    List<Integer> outputs = held.outputs(options);
    held.choose(() -> response(held, swept, outputs), 2);
    held.model.clear();
    List<Integer> watched = TransientRun.nets(held.schedule.watched());
    ChannelGroups groups = new ChannelGroups(subject.circuit, held.levels.keySet());
    Ngspice.Result run;
    try (Ngspice ngspice =
        subject.start(
            held.sources(),
            Stream.concat(outputs.stream(), watched.stream()).toList(),
            subject.startingLevels(".nodeset", groups, held.model))) {
      run = ngspice.analyse(sweep(subject, subject.source(swept)), subject.supplyV);
    }
    List<Integer> moving =
        outputs.stream()
            .filter(net -> subject.volts(run, net).swing() > subject.supplyV / 2)
            .toList();
    int output =
        !moving.isEmpty()
            ? moving.get(0)
            : Collections.max(outputs, Comparator.comparing(n -> subject.volts(run, n).swing()));
    List<Series> series = new ArrayList<>();
    Stream.of(List.of(output), moving, watched)
        .flatMap(List::stream)
        .distinct()
        .forEach(net -> series.add(Series.of(subject.name(net), subject.volts(run, net))));
    Figures figures = new Figures().with("input", input).with("output", subject.name(output));
    List<Diagnostic> notes = held.notes();
    measure(subject.volts(run, output), subject.supplyV, figures, series, notes);
    Curve current = TransientRun.supplyCurrent(run).map(volts -> volts, amperes -> amperes * 1e6);
    String title = "Transfer curve of " + subject;
    List<Lane> lanes =
        List.of(
            new Lane("voltage (V)", series),
            new Lane("supply (µA)", List.of(Series.of("supply", current))));
    return new AnalogResult(
        title,
        figures,
        List.of(),
        List.of(new Graph(title, input + " (V)", Scale.LINEAR, lanes)),
        notes);
  }

  /** The command that takes a source from 0 to the supply. */
  static String sweep(AnalogCircuit subject, String source) {
    double step = subject.supplyV / POINTS;
    // Rounding would otherwise lose the last point.
    return "dc " + source + " 0 " + (subject.supplyV + step / 2) + " " + step;
  }

  /** 2 if an output follows the input, 1 if it does but is unknown at one end, and else 0. */
  private static int response(HeldInputs held, int swept, List<Integer> outputs) {
    List<State> before = outputs.stream().map(held.model::get).toList();
    held.model.set(swept, State.ONE);
    held.model.settle();
    return IntStream.range(0, outputs.size())
        .map(
            i -> {
              State after = held.model.get(outputs.get(i));
              boolean known = after.isKnown() && before.get(i).isKnown();
              return after == before.get(i) ? 0 : known ? 2 : 1;
            })
        .max()
        .orElse(0);
  }

  private static void measure(
      Curve curve, double supplyV, Figures figures, List<Series> series, List<Diagnostic> notes) {
    boolean inverts = curve.last() < curve.value(0);
    List<Curve.Crossing> threshold =
        inverts ? curve.less(volts -> volts).crossings(0) : curve.crossings(supplyV / 2);
    if (threshold.isEmpty() || curve.swing() < supplyV / 10) {
      notes.add(new Diagnostic("No output switches with this input, so there is no threshold."));
      return;
    }
    figures.put("switching_threshold_v", rounded(threshold.get(0).at()));
    Curve gain = curve.slope().map(volts -> volts, slope -> inverts ? -slope : slope);
    List<Curve.Crossing> unity = gain.crossings(1);
    double most = IntStream.range(0, gain.size()).mapToDouble(gain::value).max().orElse(0);
    figures.put("gain", rounded(most));
    if (most < 1.05 || unity.size() < 2 || !unity.get(0).rising() || gain.last() > 1) {
      notes.add(
          new Diagnostic(
              "The gain does not rise past 1 and fall again, so there are no noise margins."));
      return;
    }
    double inputLow = unity.get(0).at();
    double inputHigh = unity.get(unity.size() - 1).at();
    double outputLow = curve.at(inverts ? inputHigh : inputLow);
    double outputHigh = curve.at(inverts ? inputLow : inputHigh);
    figures
        .with("noise_margin_low_v", rounded(inputLow - outputLow))
        .with("noise_margin_high_v", rounded(outputHigh - inputHigh))
        .with("input_low_v", rounded(inputLow))
        .with("input_high_v", rounded(inputHigh))
        .with("output_low_v", rounded(outputLow))
        .with("output_high_v", rounded(outputHigh));
    series.add(marks("unity gain", curve, inputLow, inputHigh));
    double at = threshold.get(0).at();
    double there = inverts ? at : supplyV / 2;
    series.add(
        new Series("threshold", new Curve(new double[] {at}, new double[] {there}), Kind.POINTS));
  }

  private static Series marks(String name, Curve curve, double first, double second) {
    double[] values = {curve.at(first), curve.at(second)};
    return new Series(name, new Curve(new double[] {first, second}, values), Kind.POINTS);
  }
}
