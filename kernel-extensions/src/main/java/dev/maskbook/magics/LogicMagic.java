package dev.maskbook.magics;

import picocli.CommandLine.Command;

@Command(
    name = "%%logic",
    description = "Compiles the cell's Boolean equations, and shows the masks.",
    footer = {"Example:", "  %%%%logic adder", "  sum = a ^ b ^ c", "  carry = a*b + c*(a + b)"})
final class LogicMagic extends SpecMagic {
  LogicMagic() {
    super("eqn");
  }
}
