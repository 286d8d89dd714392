package dev.maskbook.formats.blif;

import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.Wrapping;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a network as one flat BLIF model of {@code .names} tables and latches, with the ports
 * under their labels. What a {@code .latch} cannot say is one of Yosys's cells.
 */
public final class BlifWriter {
  private BlifWriter() {}

  public static String write(Logic network, Provenance provenance) {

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
        .forEach(
            register ->
                names[register.node()] =
                    register.storage().isTriState()
                        ? logic.outputs().get(logic.padOf(register)).label()
                        : labels.fresh(register.name().text()));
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
      String label = logic.outputs().get(i).label();
      if (!label.equals(names[Literal.node(logic.driver(i))])) {
        text.append(copy(logic.driver(i), label, names));
      }
    }
    for (Logic.Register register : logic.registers()) {
      register(register, labels, names, text);
    }
    return text.append(".end\n").toString();
  }

  private static void register(
      Logic.Register register, Labels labels, String[] names, StringBuilder text) {
    Storage<Integer> storage = register.storage();
    BiFunction<Integer, String, String> signal =
        (literal, role) -> {
          String label = labels.fresh(register.name() + "_" + role);
          text.append(copy(literal, label, names));
          return label;
        };
    String data = signal.apply(storage.data(), "next");
    String output = names[register.node()];
    int node = Literal.node(storage.clock());
    boolean low = node != 0 && Literal.isComplemented(storage.clock());
    String clock =
        node == 0 || storage.isTriState() ? signal.apply(storage.clock(), "clock") : names[node];
    boolean sets = storage.set() != Literal.FALSE;
    boolean clears = storage.clear() != Literal.FALSE;
    if (storage.isTriState()) {
      text.append(".subckt $_TBUF_ A=" + data + " E=" + clock + " Y=" + output + "\n");
      return;
    }
    if (!sets && !clears) {
      // The initial value is unknown (3): a reset is part of the logic.
      text.append(
          String.join(
              " ", ".latch", data, output, Latch.typeOf(storage.trigger(), low), clock, "3\n"));
      return;
    }
    boolean edge = storage.trigger() == Storage.Trigger.EDGE;
    String type =
        (edge ? "$_DFF" : "$_DLATCH")
            + (sets && clears ? "SR_" : "_")
            + (low ? "N" : "P")
            + (sets && clears ? "PP_" : sets ? "P1_" : "P0_");
    String controls =
        " R="
            + (clears ? signal.apply(storage.clear(), "clear") : signal.apply(storage.set(), "set"))
            + (sets && clears ? " S=" + signal.apply(storage.set(), "set") : "");
    text.append(
        ".subckt "
            + type
            + (edge ? " C=" : " E=")
            + clock
            + " D="
            + data
            + " Q="
            + output
            + controls
            + "\n");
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
