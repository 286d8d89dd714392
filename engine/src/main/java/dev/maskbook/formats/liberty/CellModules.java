package dev.maskbook.formats.liberty;

import dev.maskbook.formats.eqn.Dialect;
import dev.maskbook.formats.eqn.Expression;
import dev.maskbook.formats.eqn.ExpressionParser;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the cells of a Liberty file do, as Verilog, for a design that names them itself. */
public final class CellModules {
  private static final String CLOCK_GATE = "clock_gating_integrated_cell";

  private final Map<String, Group> cells = new HashMap<>();

  public CellModules(Source liberty) {
    GroupParser.library(liberty.plain(""))
        .all("cell")
        .forEach(cell -> cells.put(cell.value().text(), cell));
  }

  public boolean has(String name) {
    return cells.containsKey(name);
  }

  /** A cell's module, in which supplies are idle inputs. Empty if it is of no kind known here. */
  public Optional<String> module(String name) {
    Group cell = cells.get(name);
    if (cell == null || !pins(cell, "direction", "inout").isEmpty()) {
      return Optional.empty();
    }
    List<String> ports = new ArrayList<>();
    Stream.concat(pins(cell, "direction", "input").stream(), cell.all("pg_pin").stream())
        .forEach(pin -> ports.add("input wire " + name(pin)));
    pins(cell, "direction", "output").forEach(pin -> ports.add("output wire " + name(pin)));
    return (cell.child(CLOCK_GATE).isPresent() ? clockGate(cell) : body(cell))
        .map(
            body ->
                "module %s (%s);\n%sendmodule\n"
                    .formatted(escaped(name), String.join(", ", ports), body));
  }

  private static Optional<String> clockGate(Group cell) {
    List<Group> clocks = pins(cell, "clock_gate_clock_pin", "true");
    List<Group> outputs = pins(cell, "direction", "output");
    if (!cell.text(CLOCK_GATE).matches("latch_posedge(_precontrol)?")
        || clocks.size() != 1
        || outputs.size() != 1) {
      return Optional.empty();
    }
    String enable =
        pins(cell, "direction", "input").stream()
            .filter(pin -> !clocks.contains(pin))
            .map(CellModules::name)
            .collect(Collectors.joining(" | "));
    return Optional.of(
        "reg enabled;\nalways @* if (!%1$s) enabled = %2$s;\nassign %3$s = %1$s & enabled;\n"
            .formatted(name(clocks.get(0)), enable, name(outputs.get(0))));
  }

  private static Optional<String> body(Group cell) {
    List<Group> states =
        Stream.concat(cell.all("ff").stream(), cell.all("latch").stream()).toList();
    List<Group> outputs = pins(cell, "direction", "output");
    if (states.size() > 1
        || !states.stream().allMatch(CellModules::isPlain)
        || outputs.stream().anyMatch(pin -> pin.child("function").isEmpty())
        || LibertyReader.SPECIAL.stream().anyMatch(kind -> cell.child(kind).isPresent())) {
      return Optional.empty();
    }
    StringBuilder body = new StringBuilder();
    states.forEach(state -> body.append(storage(state)));
    for (Group pin : outputs) {
      body.append(
          "assign %s = %s%s;\n"
              .formatted(
                  name(pin),
                  formula(pin, "three_state").map(floats -> floats + " ? 1'bz : ").orElse(""),
                  formula(pin, "function").orElseThrow()));
    }
    return Optional.of(body.toString());
  }

  /** With both a set and a clear, the two outputs need not be each other's complement. */
  private static boolean isPlain(Group state) {
    return state.values().size() == 2
        && Stream.of("clear", "preset").anyMatch(force -> state.child(force).isEmpty())
        && Stream.of("clocked_on_also", "enable_also").allMatch(also -> state.child(also).isEmpty())
        && Stream.of("next_state", "data_in").anyMatch(data -> state.child(data).isPresent())
        && Stream.of("clocked_on", "enable").anyMatch(clock -> state.child(clock).isPresent());
  }

  private static String storage(Group state) {
    List<String> held = state.values().stream().map(Span::text).map(CellModules::escaped).toList();
    Optional<String> clock = formula(state, "clocked_on");
    Optional<String> force = formula(state, "clear").or(() -> formula(state, "preset"));
    String forced =
        force.isEmpty()
            ? ""
            : "if (forced) %s <= 1'b%s; else "
                .formatted(held.get(0), state.child("clear").isPresent() ? 0 : 1);
    String process =
        clock.isPresent()
            ? "always @(posedge clocked%s) %s"
                .formatted(force.isEmpty() ? "" : " or posedge forced", forced)
            : "always @* " + forced + "if (clocked) ";
    return "reg %1$s;\nwire %2$s = ~%1$s;\nwire clocked = %3$s;\n%4$s%5$s%1$s <= %6$s;\n"
        .formatted(
            held.get(0),
            held.get(1),
            clock.or(() -> formula(state, "enable")).orElse("1'b0"),
            force.map(when -> "wire forced = " + when + ";\n").orElse(""),
            process,
            formula(state, "next_state").or(() -> formula(state, "data_in")).orElseThrow());
  }

  private static Optional<String> formula(Group owner, String attribute) {
    return owner
        .child(attribute)
        .map(formula -> verilog(ExpressionParser.parse(formula.value(), Dialect.LIBERTY)));
  }

  private static String verilog(Expression formula) {
    if (formula instanceof Expression.Signal signal) {
      return escaped(signal.name().text());
    }
    if (formula instanceof Expression.Not not) {
      return "(~" + verilog(not.operand()) + ")";
    }
    if (formula instanceof Expression.Joined joined) {
      String operator =
          switch (joined.operator()) {
            case AND -> " & ";
            case OR -> " | ";
            case XOR -> " ^ ";
          };
      return joined.operands().stream()
          .map(CellModules::verilog)
          .collect(Collectors.joining(operator, "(", ")"));
    }
    return ((Expression.Constant) formula).value() ? "1'b1" : "1'b0";
  }

  private static List<Group> pins(Group cell, String attribute, String value) {
    return cell.all("pin").stream().filter(pin -> pin.text(attribute).equals(value)).toList();
  }

  private static String name(Group pin) {
    return escaped(pin.value().text());
  }

  private static String escaped(String name) {
    return "\\" + name.replaceAll("\\s", "_") + " ";
  }
}
