package dev.maskbook.formats.blif;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.Wrapping;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.StorageBinding;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes gates as one flat BLIF model of {@code .gate} lines and latches. Nets keep their names
 * wherever BLIF can carry them.
 */
public final class MappedBlifWriter {
  /** Yosys reads three names as constants. */
  private static final Pattern CARRIED =
      Pattern.compile("(?!\\$(true|false|undef)$)[^\\p{Z}\\p{Cc}#=\\\\]+");

  private MappedBlifWriter() {}

  /** The comment becomes the first line. */
  public static String write(Gates gates, String comment) {
    List<String> nets = names(gates);
    StringBuilder text =
        new StringBuilder(
            "# " + Wrapping.comment(comment) + "\n.model " + Labels.cell(gates.name()) + "\n");
    for (Port.Direction direction : List.of(Port.Direction.INPUT, Port.Direction.OUTPUT)) {
      BlifWriter.list(
          text,
          direction == Port.Direction.INPUT ? ".inputs" : ".outputs",
          IntStream.range(0, gates.ports().size())
              .filter(net -> gates.ports().get(net).direction() == direction)
              .mapToObj(nets::get)
              .toList());
    }
    Map<Integer, Integer> constants = new HashMap<>();
    gates.gates().stream()
        .filter(gate -> gate.inputs().isEmpty())
        .forEach(gate -> constants.put(gate.output(), (int) (gate.type().function() & 1)));
    for (Gates.Gate gate : gates.gates()) {
      GateType type = gate.type();
      List<String> inputs = gate.inputs().stream().map(nets::get).toList();
      String output = nets.get(gate.output());
      StorageBinding latch =
          type.isStorage() && !type.isTriState() ? asLatch(gate, constants) : null;
      if (latch != null) {
        text.append(
            String.join(
                " ",
                ".latch",
                inputs.get(latch.pins().indexOf(Literal.of(StorageBinding.DATA))),
                output,
                Latch.typeOf(
                    requireNonNull(type.storage()).trigger(), latch.inverts(StorageBinding.CLOCK)),
                inputs.get(type.clockPin()),
                "3\n"));
      } else if (!type.equals(GateType.WIRE)) {
        text.append(".gate ").append(type.name());
        for (int i = 0; i < inputs.size(); i++) {
          text.append(' ').append(type.inputs().get(i)).append('=').append(inputs.get(i));
        }
        text.append(' ').append(type.output()).append('=').append(output).append('\n');
      }
    }
    return text.append(".end\n").toString();
  }

  /** BLIF can say a flip-flop or a latch whose other pins are tied off; the rest are gates. */
  private static @Nullable StorageBinding asLatch(
      Gates.Gate gate, Map<Integer, Integer> constants) {
    Storage<Integer> plain = requireNonNull(gate.type().storage()).map(table -> Literal.FALSE);
    StorageBinding binding = StorageBinding.of(gate.type(), plain).orElse(null);
    for (int pin = 0; binding != null && pin < gate.inputs().size(); pin++) {
      Integer bound = binding.pins().get(pin);
      if (Literal.node(bound) == 0 && !bound.equals(constants.get(gate.inputs().get(pin)))) {
        return null;
      }
    }
    return binding == null || binding.inverts(StorageBinding.DATA) ? null : binding;
  }

  private static List<String> names(Gates gates) {
    Set<String> taken = new HashSet<>();
    String[] names = new String[gates.nets().size()];
    for (int net = 0; net < names.length; net++) {
      String own = gates.nets().get(net).text();
      names[net] = CARRIED.matcher(own).matches() && taken.add(own) ? own : "";
    }
    Labels labels = new Labels();
    for (int net = 0; net < names.length; net++) {
      while (names[net].isEmpty()) {
        String fresh = labels.fresh(gates.nets().get(net).text());
        names[net] = taken.add(fresh) ? fresh : "";
      }
    }
    gates.gates().stream()
        .filter(gate -> gate.type().equals(GateType.WIRE))
        .forEach(wire -> names[wire.output()] = names[wire.inputs().get(0)]);
    return List.of(names);
  }
}
