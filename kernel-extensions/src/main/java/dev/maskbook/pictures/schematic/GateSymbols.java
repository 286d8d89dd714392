package dev.maskbook.pictures.schematic;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.library.TruthTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gates in their customary shapes. An and-or-invert gate is drawn as its two levels, and anything
 * deeper as a box.
 */
final class GateSymbols {
  private static final double LEAD = 6;
  private static final double BODY = 34;
  private static final double FIRST_LEVEL = 24;
  private static final double CAPTION = 14;

  /**
   * How to draw a type: its shape, whether that has a bubble, and the sizes of the groups of inputs
   * that pass a first level.
   */
  private record Look(Symbols.Shape shape, boolean inverts, List<Integer> groups) {}

  private GateSymbols() {}

  static List<SchematicPart> of(Gates gates) {
    List<SchematicPart> parts = new ArrayList<>(Symbols.ports(gates.ports()));
    for (Gates.Gate gate : gates.gates()) {
      boolean isPort = gate.output() < gates.ports().size();
      parts.add(
          part(gate, isPort ? "" : gates.nets().get(gate.output()).text())
              .within(gate.path().parent()));
    }
    return parts;
  }

  private static Look look(GateType type) {
    if (type.isStorage()) {
      return new Look(Symbols.Shape.BOX, false, List.of());
    }
    int inputs = type.inputs().size();
    long parity =
        IntStream.range(0, inputs).mapToLong(TruthTable::variable).reduce(0, (a, b) -> a ^ b);
    if (inputs > 0 && (type.function() == parity || type.function() == ~parity)) {
      return new Look(
          inputs == 1 ? Symbols.Shape.BUFFER : Symbols.Shape.XOR,
          type.function() != parity,
          List.of());
    }
    if (type.stages().isEmpty()) {
      return lookOfFunction(type.function(), inputs);
    }
    Stage stage = type.stages().get(0);
    if (type.stages().size() > 1
        || stage.pullDown().devices().size() != inputs
        || stage.family().startsWith("complex")) {
      return new Look(Symbols.Shape.BOX, false, List.of());
    }
    List<Integer> groups =
        stage.pullDown().parts().stream().map(part -> part.devices().size()).toList();
    return new Look(
        stage.pullDown() instanceof Switches.Series ? Symbols.Shape.AND : Symbols.Shape.OR,
        true,
        groups.size() == inputs ? List.of() : groups);
  }

  /** Finds the runs of pins that a function, or its dual, takes as products. */
  private static Look lookOfFunction(long function, int inputs) {
    long dual = ~function;
    for (int pin = 0; pin < inputs; pin++) {
      dual = TruthTable.flip(dual, pin);
    }
    boolean inverts = (function & 1) != 0;
    // Bit i of the cuts ends a run after pin i; with all set, each pin stands alone.
    for (int cuts = (1 << inputs) - 1; inputs > 0 && cuts >= 1 << (inputs - 1); cuts--) {
      List<Integer> groups = new ArrayList<>();
      long sum = 0;
      int start = 0;
      for (int end : BitSet.valueOf(new long[] {cuts}).stream().toArray()) {
        sum |=
            IntStream.rangeClosed(start, end)
                .mapToLong(TruthTable::variable)
                .reduce(-1L, (a, b) -> a & b);
        groups.add(end + 1 - start);
        start = end + 1;
      }
      long wanted = inverts ? ~sum : sum;
      if (wanted == function || wanted == dual) {
        return new Look(
            wanted == function ? Symbols.Shape.OR : Symbols.Shape.AND,
            inverts,
            groups.size() == inputs ? List.of() : groups);
      }
    }
    return new Look(Symbols.Shape.BOX, false, List.of());
  }

  private static SchematicPart part(Gates.Gate gate, String net) {
    Look look = look(gate.type());
    double height = Math.max(22, Symbols.PIN_PITCH * gate.inputs().size());
    double left = LEAD + (look.groups().isEmpty() ? 0 : FIRST_LEVEL + 4);
    double right = left + (look.shape() == Symbols.Shape.BUFFER ? 22 : BODY);
    String caption = gate.name() + " " + gate.type().name();
    double width =
        Math.max(
            right + 12 + Svg.textWidth(net, Symbols.LABEL), Svg.textWidth(caption, Symbols.LABEL));
    List<SchematicPart.Pin> inputs =
        Symbols.pins(gate.inputs(), (height - Symbols.PIN_PITCH * gate.inputs().size()) / 2);
    Symbols.Shape first = look.shape() == Symbols.Shape.AND ? Symbols.Shape.OR : Symbols.Shape.AND;
    return new SchematicPart(
        width,
        height + CAPTION,
        inputs,
        List.of(new SchematicPart.Pin(gate.output(), height / 2)),
        svg -> {
          double lead = LEAD + (look.groups().isEmpty() ? 12 : 6);
          inputs.forEach(pin -> Symbols.line(svg, "M 0", pin.y(), "h", lead));
          double top = 0;
          for (int group : look.groups()) {
            Symbols.line(svg, "M", LEAD + 6, top + Symbols.PIN_PITCH * group / 2, "H", left + 8);
            if (group > 1) {
              Symbols.body(svg, first, LEAD, top + 2, FIRST_LEVEL, Symbols.PIN_PITCH * group - 4);
            }
            top += Symbols.PIN_PITCH * group;
          }
          Symbols.line(svg, "M", right, height / 2, "H", width);
          Symbols.body(svg, look.shape(), left, 0, right - left, height);
          if (gate.type().isStorage()) {
            Symbols.clockMark(svg, left, inputs.get(gate.type().clockPin()).y());
          }
          if (look.inverts()) {
            Symbols.bubble(svg, right + Symbols.BUBBLE, height / 2);
          }
          Symbols.netName(svg, net, right + 8, height / 2);
          svg.text(caption, 0, height + CAPTION / 2 + 2, Symbols.LABEL, "start").fill("#5f6368");
        });
  }
}
