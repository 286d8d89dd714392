package dev.maskbook.formats.yosys;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded module of expressions, all kinds of storage and arrays, with every mix of widths and
 * signs.
 */
final class RandomVerilog {
  private static final List<String> UNARY =
      List.of("~", "-", "!", "&", "|", "^", "~^", "~&", "~|", "$signed", "$unsigned");
  private static final List<String> BINARY =
      List.of(
          "+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "~^", "<<", ">>", "<<<", ">>>", "<",
          "<=", ">", ">=", "==", "!=", "&&", "||");

  private final Random random;
  private final List<String> signals = new ArrayList<>();
  private final StringBuilder body = new StringBuilder();
  private final List<String> ports =
      new ArrayList<>(List.of("input clk, clk2, rst, set, open, gate"));

  private RandomVerilog(long seed) {
    random = new Random(seed * 7919);
  }

  static String module(long seed) {
    return new RandomVerilog(seed).write("dut" + seed);
  }

  private String write(String module) {
    for (int i = 0; i < 5; i++) {
      ports.add("input " + type() + " i" + i);
      signals.add("i" + i);
    }
    ports.add("input [7:0] down, input [0:7] up, input [2:0] at, input signed [2:0] near");
    List<String> registers = List.of("r0", "r1", "r2");
    registers.forEach(name -> ports.add("output reg " + type() + " " + name));
    signals.addAll(registers);
    registers.forEach(this::register);
    array();
    List<String> inputs = List.copyOf(signals.subList(0, 5));
    List<String> all = List.copyOf(signals);
    // What is on a derived clock reads only inputs, so that the source itself has no race.
    signals.retainAll(inputs);
    body.append(
        """
        reg half, passed; wire gated = clk & passed, low = !rst;
        always @(posedge clk or negedge low) if (!low) half <= 0; else half <= !half;
        always @* if (!clk) passed = gate;
        """);
    IntStream.range(0, 3).forEach(i -> otherStorage("s" + i));
    signals.clear();
    signals.addAll(all);
    signals.addAll(List.of("s0", "s1", "s2"));
    ports.add("output reg [7:0] poked, output [3:0] bus");
    body.append(
        "always @* begin poked = down; poked[%s] = %s; end\n"
            .formatted(pick(List.of("at +: 2", "at -: 3", "near +: 3", "near", "at")), known(1)));
    body.append(
        "%s [3:0] line; assign line = at[0] ? %s : 4'bz, line = at == 2 ? i0[0] : 4'bz, bus = line ^ i1;\n"
            .formatted(pick(List.of("wire", "tri0", "tri1")), "{" + known(1) + "}"));
    for (int i = 0; i < 8; i++) {
      ports.add("output " + type() + " o" + i);
      body.append("assign o" + i + " = " + expression(1 + i % 3, true) + ";\n");
    }
    return "module " + module + "(" + String.join(",\n", ports) + ");\n" + body + "endmodule\n";
  }

  private void array() {
    int first = random.nextInt(5) - 2;
    body.append(
        "reg %s[3:0] store [%s]; integer k;\n"
            .formatted(
                pick(List.of("", "signed ")),
                random.nextBoolean() ? first + ":" + (first + 4) : (first + 4) + ":" + first));
    body.append(
        "always @(posedge clk%s) if (rst) for (k = %d; k <= %d; k = k + 1) store[k] <= k;\n"
            .formatted(pick(List.of("", " or posedge rst")), first, first + 4));
    body.append(
        "  else begin if (%s) store[%s] <= %s; if (%s) store[down[2:0]][2:1] <= %s; end\n"
            .formatted(known(1), pick(List.of("at", "near")), known(2), known(1), known(1)));
    ports.add("output [5:0] fetched");
    body.append("assign fetched = store[%s];\n".formatted(pick(List.of("up[0:2]", "near"))));
  }

  private void otherStorage(String name) {
    ports.add("output reg " + type() + " " + name);
    String edge = pick(List.of("posedge ", "negedge ")) + pick(List.of("clk2", "half", "gated"));
    String process =
        pick(
            List.of(
                "@(%2$s or posedge rst) if (rst) %1$s <= %3$s; else if (%5$s) %1$s <= %1$s + %6$s;",
                "@(negedge low, %2$s) %1$s <= low ? %6$s : %3$s;",
                "@(%2$s or posedge rst or posedge set) if (rst) %1$s <= %3$s; else if (set) %1$s <="
                    + " %4$s; else %1$s <= %6$s;",
                "@(%2$s or posedge rst) if (rst) %1$s[0] <= 1; else %1$s <= %6$s;",
                "@* if (rst) %1$s = %3$s; else if (open) %1$s = %6$s;",
                "@* if (!open) %1$s = %6$s; else if (rst) %1$s = %3$s;",
                "@* if (rst) %1$s = %3$s; else if (set) %1$s = %4$s;",
                "@(open or rst or i0 or i1) if (open | rst) %1$s <= i0 - i1;"));
    body.append(
        "always "
            + process.formatted(name, edge, constant(), constant(), known(1), known(2))
            + "\n");
  }

  private void register(String name) {
    body.append(
        "always @(posedge clk%s) if (rst) %s <= %s; else "
            .formatted(random.nextInt(3) == 0 ? " or posedge rst" : "", name, constant()));
    body.append(
        switch (random.nextInt(3)) {
          case 0 -> "%s <= %s;\n".formatted(name, known(2));
          case 1 -> "if (%s) %s <= %s;\n".formatted(known(1), name, known(2));
          default ->
              "casez (at) 3'b1?0: %1$s <= %2$s; 3'b?11, 3'b001: %1$s <= %3$s; 3'b?1?: %1$s <= %4$s; endcase\n"
                  .formatted(name, known(1), known(1), known(1));
        });
  }

  /** An expression that is never x, since an x that is stored would hide all later cycles. */
  private String known(int depth) {
    return expression(depth, false);
  }

  private String expression(int depth, boolean mayBeUnknown) {
    if (depth == 0) {
      return random.nextInt(5) == 0 ? constant() : pick(signals);
    }
    String a = expression(depth - 1, mayBeUnknown);
    String b = expression(random.nextInt(depth), mayBeUnknown);
    String operator = pick(BINARY);
    return switch (random.nextInt(12)) {
      case 0, 1 -> "(" + pick(UNARY) + "(" + a + "))";
      case 2 -> "(" + known(depth - 1) + " ? " + a + " : " + b + ")";
      case 3 -> "{" + a + ", {2{" + b + "}}}";
      case 4 ->
          pick(
              mayBeUnknown
                  ? List.of(
                      "down[at +: 3]", "up[at -: 2]", "down[near]", "down[near +: 4]", "up[at]")
                  : List.of("down[at]", "up[at]"));
      case 5 -> "(" + pick(signals) + " ** " + pick(List.of("at", "2'd2", "2'd3")) + ")";
      default ->
          "("
              + a
              + " "
              + (!mayBeUnknown && "/%".contains(operator) ? "+" : operator)
              + " "
              + b
              + ")";
    };
  }

  private String constant() {
    int width = 1 + random.nextInt(6);
    return width + (random.nextBoolean() ? "'sd" : "'d") + random.nextInt(1 << width);
  }

  private String type() {
    return (random.nextBoolean() ? "signed " : "") + "[" + random.nextInt(9) + ":0]";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
