package dev.maskbook.formats.liberty;

import dev.maskbook.simulation.power.PinEnergies;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Electrical;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the writers of Liberty share: its groups and attributes, and a header for ns and pF. */
public abstract class LibertyText {
  private final StringBuilder out = new StringBuilder();
  private int depth;

  /** The units, the supplies, and the templates {@code delay}, {@code check} and {@code power}. */
  protected final void header(
      Electrical electrical,
      List<Double> transitionsNs,
      List<Double> loadsFf,
      List<Double> checkTransitionsNs) {
    set("delay_model", "table_lookup");
    set("time_unit", quoted("1ns"));
    set("voltage_unit", quoted("1V"));
    set("current_unit", quoted("1mA"));
    set("leakage_power_unit", quoted("1nW"));
    set("pulling_resistance_unit", quoted("1kohm"));
    line("capacitive_load_unit (1, pf);");
    set("nom_voltage", number(electrical.supplyV()));
    set("nom_temperature", number(electrical.corner().temperatureC()));
    line("voltage_map (" + Port.VDD + ", " + number(electrical.supplyV()) + ");");
    line("voltage_map (" + Port.GND + ", 0);");
    for (String edge : List.of("rise", "fall")) {
      set("input_threshold_pct_" + edge, "50");
      set("output_threshold_pct_" + edge, "50");
      set("slew_lower_threshold_pct_" + edge, "20");
      set("slew_upper_threshold_pct_" + edge, "80");
    }
    group(
        "lu_table_template",
        "delay",
        () -> {
          set("variable_1", "input_net_transition");
          set("variable_2", "total_output_net_capacitance");
          index(1, transitionsNs.stream());
          index(2, loadsFf.stream().map(ff -> ff / 1000));
        });
    group(
        "lu_table_template",
        "check",
        () -> {
          set("variable_1", "constrained_pin_transition");
          set("variable_2", "related_pin_transition");
          index(1, checkTransitionsNs.stream());
          index(2, checkTransitionsNs.stream());
        });
    group(
        "power_lut_template",
        "power",
        () -> {
          set("variable_1", "input_transition_time");
          index(1, transitionsNs.stream());
        });
  }

  protected final void leakage(PinEnergies power) {
    set("cell_leakage_power", number(1e6 * power.leakageMw()));
  }

  /** In pJ, which is the unit of capacitance times that of voltage squared. */
  protected final void internalPower(PinEnergies.@Nullable Pin pin, String supply) {
    if (pin != null) {
      group(
          "internal_power",
          "",
          () -> {
            set("related_pg_pin", supply);
            group(
                "rise_power", "power", () -> line("values (" + row(pin.risePj().stream()) + ");"));
            group(
                "fall_power", "power", () -> line("values (" + row(pin.fallPj().stream()) + ");"));
          });
    }
  }

  protected final void index(int axis, Stream<Double> points) {
    line("index_" + axis + " (" + row(points) + ");");
  }

  protected final void supplyPin(String name, boolean isPower) {
    group(
        "pg_pin",
        name,
        () -> {
          set("voltage_name", isPower ? Port.VDD : Port.GND);
          set("pg_type", isPower ? "primary_power" : "primary_ground");
        });
  }

  /** A timing group, of which {@code kind} is one more attribute. */
  protected final void timingGroup(String related, String kind, Runnable tables) {
    group(
        "timing",
        "",
        () -> {
          set("related_pin", quoted(related));
          line(kind + ";");
          tables.run();
        });
  }

  protected final void group(String kind, String name, Runnable body) {
    line(kind + " (" + (name.isEmpty() ? "" : quoted(name)) + ") {");
    depth++;
    body.run();
    depth--;
    line("}");
  }

  protected final void set(String attribute, String value) {
    line(attribute + " : " + value + ";");
  }

  protected final void line(String text) {
    out.append("  ".repeat(depth)).append(text).append('\n');
  }

  protected final String text() {
    return out.toString();
  }

  protected static String row(Stream<Double> values) {
    return quoted(values.map(LibertyText::number).collect(Collectors.joining(", ")));
  }

  protected static String quoted(String label) {
    return '"' + label + '"';
  }

  protected static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e5), 5).stripTrailingZeros().toPlainString();
  }
}
