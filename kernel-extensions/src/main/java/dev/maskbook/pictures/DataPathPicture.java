package dev.maskbook.pictures;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.output.ChartStyle;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.bind.DataPath;
import dev.maskbook.processor.bind.DataPath.Input;
import dev.maskbook.processor.bind.DataPath.Sink;
import dev.maskbook.processor.bind.DataPath.Source;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.RegisterFile;
import dev.maskbook.source.Plural;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws a data path: registers, units and the memory in a row, between controller and buses. */
public final class DataPathPicture {
  private static final double MARGIN = 56;
  private static final double PITCH = 20;
  private static final double GAP = 18;
  private static final double CONTROLLER_TOP = 36;
  private static final double BOX_TOP = 104;
  private static final double BOX_BOTTOM = BOX_TOP + 46;
  private static final double BUS_PITCH = 26;
  private static final double SMALL = 11;

  private static final String GREY = "#888888";

  /** A wire between a part and a bus. */
  private record Tap(int bus, String label) {}

  /** A box, with the taps of each of its inputs, and those that it drives. */
  private record Part(
      String name,
      String note,
      String fill,
      List<List<Tap>> inputs,
      List<Tap> outputs,
      boolean isTested) {
    double width() {
      int taps = outputs.size() + inputs.stream().mapToInt(List::size).sum();
      return Math.max(
          PITCH * (taps + 0.5), 14 + Math.max(Svg.textWidth(name, 14), Svg.textWidth(note, SMALL)));
    }
  }

  private final Processor processor;
  private final DataPath path;
  private final List<Part> parts = new ArrayList<>();
  private final Svg svg = new Svg();
  private final double firstBus;

  private DataPathPicture(Processor processor) {
    this.processor = processor;
    path = processor.dataPath();
    addRegisters();
    addFiles();
    for (int unit = 0; unit < processor.schedule().units().size(); unit++) {
      String does =
          processor.functions(unit).stream().map(Operator::label).collect(Collectors.joining(" "));
      addUnit(unit, processor.schedule().units().get(unit).name(), does, "#fdf0d5");
    }
    addUnit(DataPath.MEMORY, "memory", "off the chip", "#f2f2f2");
    List<Tap> constants =
        outputs(source -> source.operand() != null && source.operand().isConstant(), "");
    if (!constants.isEmpty()) {
      parts.add(new Part("constants", "", "#ffffff", List.of(), constants, false));
    }
    firstBus =
        BOX_BOTTOM
            + 44
            + parts.stream()
                .flatMap(part -> part.outputs().stream())
                .mapToDouble(tap -> Svg.textWidth(tap.label(), SMALL) - 20)
                .reduce(36, Math::max);
  }

  public static Svg.Picture of(Processor processor) {
    return new DataPathPicture(processor).draw();
  }

  private void addRegisters() {
    Transfers machine = processor.transfers();
    Set<Integer> tested =
        processor.states().arcs().stream()
            .flatMap(arc -> arc.outcomes().keySet().stream())
            .map(condition -> condition.operand().register())
            .collect(Collectors.toSet());
    for (int i = 0; i < machine.registers().size(); i++) {
      int number = i;
      Transfers.Register register = machine.registers().get(i);
      String note =
          register.isFlag()
              ? "from " + comparers(i)
              : i == machine.operandLatch()
                  ? "to the second inputs"
                  : i == machine.resultLatch()
                      ? "from the outputs"
                      : Plural.of(machine.bits(register), "bit");
      List<List<Tap>> inputs = List.of(input(new Sink(Input.REGISTER, i), ""));
      List<Tap> outputs =
          outputs(s -> s.operand() != null && s.operand().register() == number, register.name());
      parts.add(new Part(register.name(), note, "#e3f0fa", inputs, outputs, tested.contains(i)));
    }
  }

  private void addFiles() {
    List<RegisterFile> files = processor.transfers().files();
    for (int i = 0; i < files.size(); i++) {
      int number = i;
      String name = files.get(i).name();
      parts.add(
          new Part(
              name,
              Plural.of(files.get(i).entries().size(), "word"),
              "#cfe3f5",
              List.of(input(new Sink(Input.FILE, i), "")),
              outputs(s -> s.lookUp() != null && s.lookUp().space() == number, name),
              false));
    }
  }

  /** The units that are wired straight to a flag. */
  private String comparers(int flag) {
    return processor.states().states().stream()
        .flatMap(state -> state.steps().stream())
        .filter(step -> step.transfer().target() == flag)
        .map(step -> processor.schedule().units().get(step.unit()).name())
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private void addUnit(int unit, String name, String note, String fill) {
    List<List<Tap>> inputs =
        Stream.of(Input.FIRST, Input.SECOND)
            .map(input -> new Sink(input, unit))
            .map(sink -> input(sink, ProcessorLabels.input(sink)))
            .toList();
    parts.add(
        new Part(
            name, note, fill, inputs, outputs(s -> s.isResult() && s.unit() == unit, name), false));
  }

  private List<Tap> input(Sink sink, String label) {
    return path.busesOf(sink).stream().map(bus -> new Tap(bus, label)).toList();
  }

  private List<Tap> outputs(Predicate<Source> own, String whole) {
    return path.all()
        .filter(route -> own.test(route.source()))
        .map(route -> new Tap(route.bus(), ProcessorLabels.name(route.source(), processor)))
        .map(tap -> tap.label().equals(whole) ? new Tap(tap.bus(), "") : tap)
        .distinct()
        .sorted(Comparator.comparingInt(Tap::bus))
        .toList();
  }

  private Svg.Picture draw() {
    double right = MARGIN + parts.stream().mapToDouble(part -> part.width() + GAP).sum() - GAP;
    String title = processor.name() + ": data path";
    svg.text(title, 12, 16, 14, "start").bold();
    svg.rect(MARGIN, CONTROLLER_TOP, right - MARGIN, 30).fill("#e8f5e9").stroke(Palette.INK);
    String states = Plural.of(processor.states().states().size(), "state");
    svg.text("controller: " + states, (MARGIN + right) / 2, CONTROLLER_TOP + 15, 13, "middle");
    for (int bus = 0; bus < path.buses(); bus++) {
      svg.line(Svg.path("M", MARGIN - 6, level(bus), "H", right), ChartStyle.colour(bus), 4);
      svg.text("bus" + (bus + 1), MARGIN - 12, level(bus), 12, "end");
    }
    double left = MARGIN;
    for (Part part : parts) {
      draw(part, left);
      left += part.width() + GAP;
    }
    boolean selects =
        parts.stream().flatMap(part -> part.inputs().stream()).anyMatch(input -> input.size() > 1);
    svg.key("register", "#e3f0fa");
    svg.key("unit", "#fdf0d5");
    svg.key("controller", "#e8f5e9");
    String legend =
        "Grey arrows are control and status." + (selects ? " A trapezium is a multiplexer." : "");
    svg.text(legend, 12, level(path.buses()) + 4, SMALL, "start");
    return svg.finish(
        title, Math.max(right, Svg.textWidth(legend, SMALL)) + 16, level(path.buses()) + 20);
  }

  private void draw(Part part, double left) {
    double middle = left + part.width() / 2;
    svg.rect(left, BOX_TOP, part.width(), BOX_BOTTOM - BOX_TOP)
        .rounded(3)
        .fill(part.fill())
        .stroke(Palette.INK);
    svg.text(part.name(), middle, BOX_TOP + 15, 14, "middle").bold();
    svg.text(part.note(), middle, BOX_TOP + 33, SMALL, "middle");
    arrow(part.isTested() ? middle - 8 : middle, CONTROLLER_TOP + 30, BOX_TOP, GREY);
    if (part.isTested()) {
      arrow(middle + 8, BOX_TOP, CONTROLLER_TOP + 30, GREY);
    }
    double x = left + 0.75 * PITCH;
    for (List<Tap> input : part.inputs()) {
      double end = x + PITCH * (input.size() - 1);
      if (input.size() > 1) {
        svg.shape("M", x - 8, BOX_BOTTOM + 24, "H", end + 8, "l -7 -12 H", x - 1, "Z")
            .fill("#ffffff")
            .stroke(Palette.INK);
        arrow((x + end) / 2, BOX_BOTTOM + 12, BOX_BOTTOM, Palette.INK);
      }
      for (Tap tap : input) {
        tap(tap, x, level(tap.bus()), input.size() > 1 ? BOX_BOTTOM + 24 : BOX_BOTTOM);
        svg.circle(x, level(tap.bus()), 4.5).fill(ChartStyle.colour(tap.bus()));
        x += PITCH;
      }
    }
    for (Tap tap : part.outputs()) {
      tap(tap, x, BOX_BOTTOM, level(tap.bus()) - 2);
      x += PITCH;
    }
  }

  private void tap(Tap tap, double x, double from, double to) {
    arrow(x, from, to, ChartStyle.colour(tap.bus()));
    if (!tap.label().isEmpty()) {
      svg.text(tap.label(), 0, 0, SMALL, "start").upright(x - 8, firstBus - 8);
    }
  }

  private void arrow(double x, double from, double to, String colour) {
    double back = to + Math.copySign(8, from - to);
    svg.line(Svg.path("M", x, from, "V", back), colour, 1.6);
    svg.arrowhead(x, to, 0, to - from, colour);
  }

  private double level(int bus) {
    return firstBus + BUS_PITCH * bus;
  }
}
