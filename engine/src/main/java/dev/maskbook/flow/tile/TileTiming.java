package dev.maskbook.flow.tile;

import dev.maskbook.formats.sdc.TclSettings;
import dev.maskbook.formats.shuttle.FlowConfig;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Directive.Margin;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.TileFrame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The constraints of a tile, in ns and fF: those of the shuttle's usual flow, or an SDC file.
 *
 * @param script may read the flow's settings from {@code env}
 */
record TileTiming(FlowConfig config, Optional<Source> script, TileFrame frame, Library library) {
  /** The SDC file that a project's configuration names, if any. */
  static Optional<Path> scriptOf(FlowConfig config) {
    return Stream.of(
            "SIGNOFF_SDC_FILE",
            "RCX_SDC_FILE",
            "PNR_SDC_FILE",
            "BASE_SDC_FILE",
            "FALLBACK_SDC_FILE")
        .flatMap(name -> config.paths(name).stream())
        .findFirst();
  }

  Constraints at(double periodNs) {
    Constraints period = Constraints.NONE.withPeriod(periodNs);
    if (script.isPresent()) {
      Map<String, String> given = new TreeMap<>(config.withPeriod(periodNs).settings());
      if (!driver().name().equals(driverName())) {
        given.put("SYNTH_DRIVING_CELL", driver().name());
        given.put("SYNTH_DRIVING_CELL_PIN", driver().output());
      }
      String settings = TclSettings.line(given);
      return Constraints.NONE.withSdc(
          Source.of(script.get().name(), settings + script.get().text()));
    }
    double outsideNs = periodNs * config.number("IO_DELAY_CONSTRAINT") / 100;
    List<String> clocks = clocks();
    List<Directive> directives = new ArrayList<>(margins());
    for (String clock : clocks) {
      var source = new Directive.Point(Directive.Point.Kind.PORT, clock);
      directives.add(new Directive.Clock(clock, List.of(source), periodNs, 0, periodNs / 2, null));
    }
    GateType driver = driver();
    for (TileFrame.Terminal pin : frame.pins()) {
      boolean isInput = pin.direction() == Port.Direction.INPUT;
      if (isInput) {
        directives.add(new Directive.DrivingCell(pin.label(), driver, 0, 0));
      }
      // The period brings the delays for set-up, also against the clocks that are only found.
      for (String clock : clocks.contains(pin.label()) ? List.<String>of() : clocks) {
        directives.add(
            new Directive.PortDelay(pin.label(), isInput, clock, true, false, outsideNs));
      }
    }
    return period
        .plus(directives)
        .withArrival(Constraints.ALL, outsideNs)
        .withRequired(Constraints.ALL, periodNs - outsideNs)
        .withLoad(Constraints.ALL, config.number("OUTPUT_CAP_LOAD"));
  }

  private List<Margin> margins() {
    double uncertaintyNs = config.number("CLOCK_UNCERTAINTY_CONSTRAINT");
    double derating = config.number("TIME_DERATING_CONSTRAINT") / 100;
    return List.of(
        new Margin(Margin.Kind.SETUP_UNCERTAINTY, uncertaintyNs),
        new Margin(Margin.Kind.HOLD_UNCERTAINTY, uncertaintyNs),
        new Margin(Margin.Kind.EARLY_CLOCK_DERATING, 1 - derating),
        new Margin(Margin.Kind.EARLY_DATA_DERATING, 1 - derating),
        new Margin(Margin.Kind.LATE_CLOCK_DERATING, 1 + derating),
        new Margin(Margin.Kind.LATE_DATA_DERATING, 1 + derating),
        new Margin(Margin.Kind.MAX_TRANSITION, config.number("MAX_TRANSITION_CONSTRAINT")));
  }

  private List<String> clocks() {
    List<String> inputs =
        frame.pins().stream()
            .filter(pin -> pin.direction() == Port.Direction.INPUT)
            .map(TileFrame.Terminal::label)
            .toList();
    List<String> clocks =
        config.words("CLOCK_PORT").stream().map(port -> port.replace("\\", "")).distinct().toList();
    clocks.forEach(port -> Spelling.require("For CLOCK_PORT, a tile has no input", port, inputs));
    return clocks;
  }

  private String driverName() {
    return String.join("", config.words("SYNTH_DRIVING_CELL")).replaceFirst("/.*", "");
  }

  /** Another library than the shuttle's has its own cell of that kind, or else its inverter. */
  private GateType driver() {
    return library
        .gate(driverName())
        .or(() -> library.gate(library.name() + driverName().replaceFirst(".*__", "__")))
        .or(library::inverter)
        .orElseThrow();
  }
}
