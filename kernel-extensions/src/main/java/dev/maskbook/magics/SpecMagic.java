package dev.maskbook.magics;

import dev.maskbook.cli.SpecOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Source;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** A cell magic whose body is a spec of logic that needs nothing but its reader. */
abstract class SpecMagic extends CellMagic.OfLogic {
  private final String format;

  SpecMagic(String format) {
    this.format = format;
  }

  @Override
  final Outcome run(String name, Source body, Settings settings, Context context) {
    Map<String, Design> others = context.kept(Design.class);
    others.remove(name);
    Design design = Design.parse(body, format, settings).using(others.values());
    return Outcome.compiled(name, design, context);
  }

  @Command(
      name = "%%logic",
      description = "Compiles the cell's Boolean equations, and shows the masks.",
      footer = {
        "Example:",
        "  %%%%logic adder",
        "  sum = a ^ b ^ c",
        "  carry = a*b + c*(a + b)",
        "Operators, from the tightest to the loosest:",
        "  NOT  !a   ~a   a'",
        "  AND  a*b  a&b  (always written, since ab is one name)",
        "  XOR  a^b",
        "  OR   a+b  a|b",
        "The inputs are the names that no equation defines, and the outputs are those",
        "that no equation uses. Lines such as 'input a, b' and 'output y' declare them."
      })
  static final class Equations extends SpecMagic {

    Equations() {
      super("eqn");
    }
  }

  @Command(
      name = "%%pla",
      description = "Compiles the cell's table in Espresso's PLA format, and shows the masks.",
      footer = {
        "Example:",
        "  %%%%pla half --style pla",
        "  .i 2",
        "  .o 2",
        "  01 10",
        "  10 10",
        "  11 01"
      })
  static final class Pla extends SpecMagic {

    Pla() {
      super("pla");
    }
  }

  @Command(
      name = "%%kiss",
      description = "Compiles the cell's state table in KISS2, and shows the masks.",
      footer = {
        "Example:",
        "  %%%%kiss toggle --style pla",
        "  .i 1",
        "  .o 1",
        "  0 off off 0",
        "  1 off on 0",
        "  0 on on 1",
        "  1 on off 1"
      })
  static final class Kiss extends SpecMagic {
    @Mixin private SpecOptions.StateCodes encoding = new SpecOptions.StateCodes();

    Kiss() {
      super("kiss2");
    }

    @Override
    Settings settings(Context context) {
      return encoding.applyTo(super.settings(context));
    }
  }

  @Command(
      name = "%%verilog",
      description = "Compiles the cell's Verilog, which Yosys elaborates, and shows the masks.",
      footer = {
        "Example:",
        "  %%%%verilog adder --param N=4",
        "  module add #(parameter N = 8) (input [N-1:0] a, b, output [N:0] s);",
        "    assign s = a + b;",
        "  endmodule"
      })
  static final class Verilog extends SpecMagic {
    @Mixin private SpecOptions.Top top = new SpecOptions.Top();
    @Mixin private SpecOptions.Parameter parameters = new SpecOptions.Parameter();

    Verilog() {
      super("v");
    }

    @Override
    Settings settings(Context context) {
      return top.applyTo(parameters.applyTo(super.settings(context)));
    }
  }
}
