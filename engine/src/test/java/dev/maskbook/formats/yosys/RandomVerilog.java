package dev.maskbook.formats.yosys;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A seeded module of expressions, registers and a memory, with every mix of widths and signs. */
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
  private final List<String> ports = new ArrayList<>(List.of("input clk", "input rst"));

  private RandomVerilog(long seed) {
    random = new Random(seed * 7919);
  }

  static String module(long seed) {
    return new RandomVerilog(seed).write();
  }

  private String write() {
    for (int i = 0; i < 5; i++) {
      ports.add("input " + type() + " i" + i);
      signals.add("i" + i);
    }
    ports.add("input [7:0] down, input [0:7] up, input [2:0] at, input signed [2:0] near");
    List<String> registers = List.of("r0", "r1", "r2");
    registers.forEach(name -> ports.add("output reg " + type() + " " + name));
    signals.addAll(registers);
    registers.forEach(this::register);
    int first = random.nextInt(3);
    // Braces make the partial writes unsigned: Yosys itself fails to extend a sign there.
    body.append("reg [3:0] store [%d:%d]; integer k;\n".formatted(first, first + 4));
    body.append(
        "always @(posedge clk) if (rst) for (k = %d; k <= %d; k = k + 1) store[k] <= k;\n"
            .formatted(first, first + 4));
    body.append(
        "  else begin if (%s) store[at] <= %s; if (%s) store[down[2:0]][2:1] <= {%s}; end\n"
            .formatted(known(1), known(2), known(1), known(1)));
    ports.add("output [3:0] fetched, output reg [7:0] poked");
    body.append("assign fetched = store[up[0:2]];\n");
    body.append("always @* begin poked = down; poked[at +: 2] = {%s}; end\n".formatted(known(1)));
    for (int i = 0; i < 8; i++) {
      ports.add("output " + type() + " o" + i);
      body.append("assign o" + i + " = " + expression(1 + i % 3, true) + ";\n");
    }
    return "module dut(" + String.join(",\n", ports) + ");\n" + body + "endmodule\n";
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
