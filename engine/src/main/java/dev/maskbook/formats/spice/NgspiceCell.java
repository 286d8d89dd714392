package dev.maskbook.formats.spice;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.characterisation.CellSimulator;
import dev.maskbook.circuit.characterisation.Transient;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One cell in ngspice, with the models of its process. Switches hold its nets at their first
 * voltages until a run begins. Our own simulation of the same run says how long it should be.
 */
public final class NgspiceCell implements CellSimulator, AutoCloseable {
  private static final Pattern FIGURE = Pattern.compile("^\\s*(\\S+)\\s*=\\s*([-+]?\\d[-+.\\de]*)");
  private static final int LEAST_POINTS = 80;
  private static final int MOST_DOUBLINGS = 4;
  private static final double SPARE_TIME = 1.15;

  private final Transient guide;
  private final Circuit cell;
  private final int output;
  private final double supply;
  private final Ngspice ngspice;
  private final List<String> loading = new ArrayList<>();
  private boolean isLoaded;

  public NgspiceCell(Circuit cell, Parasitics parasitics, Technology technology, Monitor monitor) {
    this.cell = cell;
    guide = new Transient(cell, parasitics, technology);
    output = cell.ports().size() - 1;
    supply = technology.requireElectrical().supplyV();
    List<String> nodes =
        IntStream.range(0, cell.nets().size())
            .mapToObj(net -> net == output - 1 ? "0" : "n" + net)
            .toList();
    StringBuilder deck = new StringBuilder("* A cell to characterise\n");
    deck.append(DeckWriter.models(technology))
        .append(DeckWriter.transistors(cell, parasitics, nodes, nodes, technology))
        .append(".option chgtol=1e-17 noacct\n.model holding sw vt=0.5 ron=1 roff=1e12\n")
        .append("Vrelease release 0 pwl(0 1 0.1p 0)\n")
        .append(card("Vsupply n%d 0 %s", output - 2, supply))
        .append(card("Cload n%d 0 1f", output));
    for (int net = 0; net < nodes.size(); net++) {
      if (net < output - 2) {
        deck.append(card("V%d n%1$d 0 pwl(0 0 1n 0)", net));
      } else if (net >= output) {
        deck.append(card("V%d first%1$d 0 0\nS%1$d n%1$d first%1$d release 0 holding", net));
      } else {
        continue;
      }
      deck.append(card("C%d n%1$d 0 %sf", net, parasitics.nets().get(net).wireFf()));
    }
    ngspice = Ngspice.start(deck + ".end\n", monitor);
  }

  @Override
  public double stepNs() {
    return guide.stepNs();
  }

  @Override
  public double[] cold() {
    return guide.cold();
  }

  @Override
  public boolean isHigh(double volts) {
    return guide.isHigh(volts);
  }

  @Override
  public Result run(double[] start, List<Ramp> ramps, double loadFf) {
    if (!isLoaded) {
      isLoaded = true;
      loading.addAll(ngspice.load());
    }
    double zeroNs = ramps.stream().mapToDouble(Ramp::startNs).min().orElseThrow() - stepNs();
    double lengthNs = SPARE_TIME * (guide.run(start, ramps, loadFf).restNs() - zeroNs);
    String sources = sources(start, ramps, zeroNs) + card("alter cload %sf", loadFf);
    for (int doublings = 0; ; doublings++, lengthNs *= 2) {
      Result result = measure(sources, start, ramps, zeroNs, lengthNs);
      boolean hasSettled =
          IntStream.concat(
                  IntStream.of(output),
                  cell.transistors().stream().mapToInt(device -> device.gate()))
              .allMatch(net -> Math.abs(result.volts()[net] / supply - 0.5) > 0.45);
      if (hasSettled || doublings == MOST_DOUBLINGS) {
        return result;
      }
    }
  }

  private String sources(double[] start, List<Ramp> ramps, double zeroNs) {
    StringBuilder commands = new StringBuilder();
    for (int pin = 0; pin < output - 2; pin++) {
      TreeSet<Double> times = new TreeSet<>(List.of(zeroNs, zeroNs + stepNs() / 2));
      List<Ramp> own = on(pin, ramps);
      own.forEach(ramp -> times.addAll(List.of(ramp.startNs(), ramp.endNs())));
      commands.append("alter @v" + pin + "[pwl] = [");
      for (double time : times) {
        commands.append(
            String.format(
                Locale.ROOT, " %.9e %.6f", (time - zeroNs) * 1e-9, level(start[pin], own, time)));
      }
      commands.append(" ]\n");
    }
    for (int net = output; net < start.length; net++) {
      commands.append(card("alter v%d %.6f", net, start[net]));
    }
    return commands.toString();
  }

  private static List<Ramp> on(int pin, List<Ramp> ramps) {
    return ramps.stream().filter(ramp -> ramp.pin() == pin).toList();
  }

  private double level(double first, List<Ramp> ramps, double timeNs) {
    return first + supply * ramps.stream().mapToDouble(ramp -> ramp.share(timeNs)).sum();
  }

  private Result measure(
      String sources, double[] start, List<Ramp> ramps, double zeroNs, double lengthNs) {
    StringBuilder commands = new StringBuilder(sources);
    commands.append(card("tran %.6fn %.6fn 0 %1$.6fn", lengthNs / LEAST_POINTS, lengthNs));
    for (int percent : new int[] {20, 50, 80}) {
      commands.append(
          card(
              "meas tran at%d when v(n%d)=%s cross=last", percent, output, supply * percent / 100));
    }
    commands.append(
        card("meas tran charge integ i(v%d)\nlet last = length(time) - 1", ramps.get(0).pin()));
    commands.append("print time[last]");
    IntStream.range(output, start.length).forEach(net -> commands.append(" n" + net + "[last]"));
    List<String> said = ngspice.ask(commands + "\ndestroy all\n");
    Map<String, Double> figures = new HashMap<>();
    for (String line : said) {
      Matcher figure = FIGURE.matcher(line);
      if (figure.find()) {
        figures.put(figure.group(1), Double.parseDouble(figure.group(2)));
      }
    }
    if (!(figures.getOrDefault("time[last]", 0.0) > 0.99e-9 * lengthNs)) {
      loading.addAll(said);
      throw Ngspice.failure(loading);
    }
    double[] volts = new double[start.length];
    for (int net = 0; net < volts.length; net++) {
      volts[net] =
          net < output
              ? level(start[net], on(net, ramps), Double.POSITIVE_INFINITY)
              : figures.getOrDefault("n" + net + "[last]", Double.NaN);
    }
    return new Result(
        volts,
        isHigh(volts[output]),
        zeroNs + 1e9 * figures.getOrDefault("at50", Double.NaN),
        1e9
            * Math.abs(
                figures.getOrDefault("at80", Double.NaN)
                    - figures.getOrDefault("at20", Double.NaN)),
        1e15 * Math.abs(figures.getOrDefault("charge", Double.NaN)) / supply,
        zeroNs + lengthNs);
  }

  private static String card(String format, Object... values) {
    return String.format(Locale.ROOT, format, values) + "\n";
  }

  @Override
  public void close() {
    ngspice.close();
  }
}
