package dev.maskbook.formats.blif;

import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.Wrapping;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a network as one flat BLIF model of {@code .names} tables and latches, with the ports
 * under their labels.
 */
public final class BlifWriter {
  private BlifWriter() {}

  public static String write(Logic network, Provenance provenance) {
    network.requireOneClock("The BLIF writer");
    Logic flat = network.flatten();
    // BLIF has no enables, and the core has them as logic.
    Logic logic =
        flat.registers().stream().allMatch(register -> register.storage().enable() == Literal.TRUE)
            ? flat
            : flat.withCore(flat.core());
    Labels labels = Labels.besides(logic.ports());
    String[] names = new String[logic.size()];
    IntStream.range(0, logic.inputs().size())
        .forEach(i -> names[logic.inputNode(i)] = logic.inputs().get(i).label());
    StringBuilder text =
        new StringBuilder("# " + provenance + "\n.model " + Labels.cell(logic.name()) + "\n");
    list(text, ".inputs", logic.inputs().stream().map(Port::label).toList());
    list(text, ".outputs", logic.outputs().stream().map(Port::label).toList());
    logic
        .registers()
        .forEach(register -> names[register.node()] = labels.fresh(register.name().text()));
    logic.live().stream()
        .filter(logic::isAnd)
        .forEach(
            node -> {
              names[node] = labels.fresh("n" + node);
              int left = logic.left(node);
              int right = logic.right(node);
              text.append(".names ")
                  .append(
                      String.join(
                          " ", names[Literal.node(left)], names[Literal.node(right)], names[node]))
                  .append('\n')
                  .append(bit(left))
                  .append(bit(right))
                  .append(" 1\n");
            });
    for (int i = 0; i < logic.outputs().size(); i++) {
      text.append(copy(logic.driver(i), logic.outputs().get(i).label(), names));
    }
    for (Logic.Register register : logic.registers()) {
      String next = labels.fresh(register.name() + "_next");
      // The initial value is unknown (3): a reset is part of the logic.
      text.append(copy(register.storage().data(), next, names))
          .append(
              String.join(
                  " ",
                  ".latch",
                  next,
                  names[register.node()],
                  "re",
                  logic.inputs().get(logic.clock()).label(),
                  "3\n"));
    }
    return text.append(".end\n").toString();
  }

  private static String copy(int literal, String label, String[] names) {
    return ".names "
        + (Literal.node(literal) == 0
            ? label + (literal == Literal.TRUE ? "\n1\n" : "\n")
            : names[Literal.node(literal)] + " " + label + "\n" + bit(literal) + " 1\n");
  }

  static void list(StringBuilder text, String keyword, List<String> ports) {
    if (!ports.isEmpty()) {
      text.append(
              Wrapping.join(Stream.concat(Stream.of(keyword), ports.stream()).toList(), " \\\n  "))
          .append('\n');
    }
  }

  private static char bit(int literal) {
    return Literal.isComplemented(literal) ? '0' : '1';
  }
}
