package dev.maskbook.views;

import dev.maskbook.flow.Power;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.simulation.power.Activity;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/** Tables of where a design's energy goes. All figures are means for one cycle. */
public final class PowerTables {
  private PowerTables() {}

  /** Switching, glitches, clock and leakage, and their sum. */
  public static Table parts(Power power) {
    List<Map.Entry<String, Double>> parts =
        List.of(
            Map.entry("switching", power.switchingPj()),
            Map.entry("glitches", power.glitchPj()),
            Map.entry("clock", power.clockPj()),
            Map.entry("leakage", power.leakagePj()),
            Map.entry("total", power.energyPj()));
    return new TableBuilder<>("The energy of " + power.circuit().name(), parts)
        .text("part", Map.Entry::getKey)
        .real("energy (pJ)", Map.Entry::getValue)
        .real("power (mW)", part -> share(part.getValue(), power) * power.powerMw())
        .real("share (%)", part -> 100 * share(part.getValue(), power))
        .table();
  }

  /** Each instance with the nets that it drives, the costliest first. */
  public static Table modules(Power power) {
    TableBuilder<Map.Entry<String, Activity.Net>> table =
        new TableBuilder<>("Energy by module", power.modules().entrySet())
            .text("module", Map.Entry::getKey);
    return withEnergies(table, Map.Entry::getValue, power);
  }

  /** Every net, the costliest first. */
  public static Table nets(Power power) {
    TableBuilder<Activity.Net> table =
        new TableBuilder<>("Energy by net", power.nets())
            .text("net", net -> power.circuit().nets().get(net.net()))
            .real("capacitance (fF)", Activity.Net::capacitanceFf)
            .real("changes", Activity.Net::changes)
            .real("glitch edges", Activity.Net::glitches);
    return withEnergies(table, net -> net, power);
  }

  private static <T> Table withEnergies(
      TableBuilder<T> table, Function<T, Activity.Net> net, Power power) {
    double periodNs = power.periodNs();
    return table
        .real("switching (pJ)", row -> net.apply(row).switchingPj())
        .real("glitches (pJ)", row -> net.apply(row).glitchPj())
        .real("clock (pJ)", row -> net.apply(row).clockPj())
        .real("leakage (pJ)", row -> net.apply(row).leakageMw() * periodNs)
        .real("energy (pJ)", row -> net.apply(row).energyPj(periodNs))
        .real("share (%)", row -> 100 * share(net.apply(row).energyPj(periodNs), power))
        .table();
  }

  private static double share(double pj, Power power) {
    return pj == 0 ? 0 : pj / power.energyPj();
  }
}
