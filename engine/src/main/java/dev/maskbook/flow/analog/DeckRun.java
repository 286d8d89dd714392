package dev.maskbook.flow.analog;

import static dev.maskbook.flow.analog.AnalogResult.rounded;

import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.flow.analog.AnalogResult.Graph;
import dev.maskbook.flow.analog.AnalogResult.Lane;
import dev.maskbook.flow.analog.AnalogResult.Scale;
import dev.maskbook.flow.analog.AnalogResult.Series;
import dev.maskbook.formats.spice.UserDeck;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Runs a user's own deck, in which designs are subcircuits. */
public final class DeckRun {
  private DeckRun() {}

  /**
   * Runs each analysis of a deck. Its measurements are the figures, in ngspice's units.
   *
   * @param names of the designs that it may use
   * @param designs gives one of those
   * @param technology gives the models, the supply, the temperature and the wires
   */
  public static AnalogResult of(
      Source text,
      Set<String> names,
      Function<String, AnalogCircuit> designs,
      Technology technology,
      Monitor monitor) {
    UserDeck deck = UserDeck.read(text, monitor);
    Map<String, UserDeck.Subcircuit> used = new LinkedHashMap<>();
    for (String name : deck.designs(names)) {
      AnalogCircuit design = designs.apply(name);
      if (!design.technology.name().equals(technology.name())) {
        throw new InputException(
            "%s is made in %s, but the deck is run in %s. One deck takes one process."
                .formatted(name, design.technology.name(), technology.name()));
      }
      used.put(name, new UserDeck.Subcircuit(design.circuit, design.parasitics));
    }
    Figures figures = new Figures();
    List<Figures> rows = new ArrayList<>();
    List<Graph> graphs = new ArrayList<>();
    List<Diagnostic> notes = new ArrayList<>();
    for (UserDeck.Run run : deck.run(used, technology, monitor)) {
      run.warnings().stream().filter(warning -> !notes.contains(warning)).forEach(notes::add);
      run.measurements().forEach((name, value) -> figures.put(name, rounded(value)));
      if (run.analysis().equals("op")) {
        run.curves()
            .forEach(
                (name, curve) ->
                    rows.add(
                        new Figures().with("name", name).with("value", rounded(curve.last()))));
      } else if (!run.curves().isEmpty()) {
        graphs.add(graph(text.name(), run));
      }
    }
    return new AnalogResult("Measurements of " + text.name(), figures, rows, graphs, notes);
  }

  private static Graph graph(String name, UserDeck.Run run) {
    boolean isTransient = run.analysis().equals("tran");
    boolean isSmallSignal = run.analysis().equals("ac");
    Map<String, List<Series>> lanes = new LinkedHashMap<>();
    run.curves()
        .forEach(
            (vector, curve) -> {
              boolean isCurrent = vector.startsWith("i(");
              String up =
                  isCurrent
                      ? "current (mA)"
                      : vector.startsWith("v(") ? "voltage (V)" : "phase (°)";
              Curve scaled =
                  curve.map(at -> isTransient ? at * 1e9 : at, y -> isCurrent ? y * 1e3 : y);
              lanes.computeIfAbsent(up, key -> new ArrayList<>()).add(Series.of(vector, scaled));
            });
    return new Graph(
        name + ": ." + run.analysis(),
        isTransient ? "time (ns)" : isSmallSignal ? "frequency (Hz)" : run.swept(),
        isSmallSignal ? Scale.LOG_ACROSS : Scale.LINEAR,
        lanes.entrySet().stream().map(lane -> new Lane(lane.getKey(), lane.getValue())).toList());
  }
}
