package dev.maskbook.flow.synthesis;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Synthesis;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Stage;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Technology;

/**
 * Runs a recipe whose constraints are in ns, fF and Ω, as those of masks are. A gate catalog counts
 * in units of its own, so the two are matched on the design itself: its gates are timed both ways,
 * and if the transistors turn out late, the match is mended and synthesis runs again.
 */
public final class SynthesisForMasks {
  /** All that the gates depend on besides the problem. */
  public record Options(Recipe recipe, Technology technology, long seed) {}

  private static final int MOST_ROUNDS = 3;

  /** Room for wires that turn out longer than the estimate. */
  private static final double MARGIN = 1.05;

  private final Technology technology;
  private final Electrical electrical;
  private final Constraints physical;
  private final double ffPerLoad;
  private double nsPerUnit;

  private SynthesisForMasks(Library library, Options options) {
    technology = options.technology;
    electrical = technology.requireElectrical();
    physical = options.recipe.constraints();
    GateType inverter = library.inverter().orElseThrow();
    Stage stage = inverter.stages().get(0);
    double downUm = stage.pullDown().devices().get(0).widthNm() / 1e3;
    double upUm = stage.pullUp().devices().get(0).widthNm() / 1e3;
    ffPerLoad = (downUm + upUm) * electrical.get(Figure.GATE_FF_UM) / inverter.pins().get(0).load();
    nsPerUnit = electrical.get(Figure.N_KOHM_UM) / downUm * ffPerLoad / 1e3;
  }

  public static Synthesis of(SynthesisProblem problem, Options options, Monitor monitor) {
    Recipe recipe = options.recipe;
    if (recipe.constraints().equals(Constraints.NONE) || !problem.library().hasTransistors()) {
      return Socrates.synthesis(problem, recipe, options.seed, monitor);
    }
    recipe.constraints().check(problem.logic().ports());
    SynthesisForMasks units = new SynthesisForMasks(problem.library(), options);
    Synthesis best = problem.map(Mapper.Options.DEFAULT, Equivalence.Options.DEFAULT, monitor);
    units.match(best.gates(), monitor);
    double bestSlackNs = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && bestSlackNs < 0; round++) {
      Synthesis found =
          Socrates.synthesis(
              problem, recipe.withConstraints(units.converted()), options.seed, monitor);
      double slackNs = units.match(found.gates(), monitor);
      if (slackNs <= bestSlackNs) {
        break;
      }
      best = found;
      bestSlackNs = slackNs;
    }
    return best;
  }

  /** Makes both timers agree on some gates, and returns the slack of their transistors. */
  private double match(Gates gates, Monitor monitor) {
    Circuit circuit = Expansion.of(gates, technology, stage -> stage);
    Parasitics wires = Parasitics.estimate(circuit, electrical);
    Conditions conditions = Conditions.DEFAULT.with(physical);
    Timing timing = new Timing(TimingGraph.of(circuit, technology, wires, conditions, monitor));
    double units = GateTiming.of(gates, converted()).delay();
    if (units > 0 && timing.delayNs() > 0) {
      nsPerUnit = MARGIN * timing.delayNs() / units;
    }
    return timing.slackNs(physical) - (MARGIN - 1) * timing.delayNs();
  }

  private Constraints converted() {
    return Constraints.NONE
        .withLoad(Constraints.ALL, electrical.loadFf())
        .withDrive(Constraints.ALL, electrical.driverOhm())
        .withWireLoad(electrical.get(Figure.WIRE_FF_PER_PIN))
        .with(physical)
        .scaled(1 / nsPerUnit, 1 / ffPerLoad, ffPerLoad / 1e6 / nsPerUnit);
  }
}
