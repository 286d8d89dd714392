package dev.maskbook.alics;

import static java.util.Objects.requireNonNull;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@link RawNetlist} into {@link Logic}, without what no output needs. When calls are kept,
 * each becomes an instance whose ports are just the wires that cross its border, so a call that
 * only rearranges wires vanishes; calls of one routine that make the same gates share a module.
 */
final class LogicEmitter {
  /** A module, and where each output of its calls lies among 0, 1, its inputs and its outputs. */
  private record Shape(int number, @Nullable Logic module, List<Integer> sources) {}

  /** A node by itself, or a call with the nodes that it reads and those that are read from it. */
  private record Step(
      @Nullable Shape shape, String routine, List<Integer> inputs, List<Integer> outputs) {}

  private static final Map<String, String> SYMBOLS =
      Map.of(
          "+", "plus",
          "-", "minus",
          "*", "times",
          "/", "over",
          "=", "equal",
          "/=", "unequal",
          "<", "less",
          ">", "greater",
          "<=", "at_most",
          ">=", "at_least");

  /**
   * Paths of instances grow with the cube of the depth, so calls around so many levels dissolve.
   */
  private static final int MOST_LEVELS = 128;

  private final RawNetlist wiring;
  private final boolean keepsCalls;
  private final Monitor monitor;
  private final BitSet live;
  private final int[] firstReader;
  private final int[] lastReader;
  private final Labels moduleNames = new Labels();
  private final Map<List<Object>, Shape> shapes = new HashMap<>();

  private LogicEmitter(
      RawNetlist wiring, List<Integer> outputs, boolean keepsCalls, Monitor monitor) {
    this.wiring = wiring;
    this.keepsCalls = keepsCalls;
    this.monitor = monitor;
    live = wiring.cone(outputs, true);
    firstReader = new int[wiring.size()];
    lastReader = new int[wiring.size()];
    Arrays.fill(firstReader, wiring.size());
    for (int node : live.stream().toArray()) {
      for (int operand : wiring.node(node).operands()) {
        firstReader[operand] = Math.min(firstReader[operand], node);
        lastReader[operand] = node;
      }
    }
    outputs.forEach(output -> lastReader[output] = wiring.size());
    live.stream()
        .mapToObj(node -> wiring.node(node).cell())
        .filter(Objects::nonNull)
        .map(Logic::name)
        .distinct()
        .forEach(moduleNames::fresh);
  }

  static Logic of(
      String name, RawNetlist wiring, Ports ports, boolean keepsCalls, Monitor monitor) {
    LogicEmitter modules = new LogicEmitter(wiring, ports.drivers(), keepsCalls, monitor);
    modules.moduleNames.fresh(Labels.cell(name));
    RawNetlist.Frame root = wiring.frame();
    root.end = wiring.size();
    NetNames names = new NetNames(wiring);
    Body body = modules.new Body(name, names);
    ports.inputs().forEach(input -> body.input(input, requireNonNull(wiring.node(input).name())));
    ports.outputs().forEach(names::reserve);
    body.add(modules.steps(root), root);
    for (int i = 0; i < ports.outputs().size(); i++) {
      body.builder.output(ports.outputs().get(i), body.literal(ports.drivers().get(i)));
    }
    return body.builder.build();
  }

  /** What a call's routine is called in netlists. */
  static String nameOf(RawNetlist.Frame frame) {
    return Labels.cell(
        SYMBOLS.getOrDefault(
            frame.routine,
            frame.routine.codePoints().anyMatch(Character::isLetter) ? frame.routine : "operator"));
  }

  private List<Step> steps(RawNetlist.Frame frame) {
    List<Step> steps = new ArrayList<>();
    int at = frame.first;
    for (RawNetlist.Frame child : keepsCalls ? frame.children : List.<RawNetlist.Frame>of()) {
      addNodes(at, child.first, steps);
      if (child.height >= MOST_LEVELS) {
        steps.addAll(steps(child));
      } else if (live.nextSetBit(child.first) >= 0 && live.nextSetBit(child.first) < child.end) {
        steps.add(call(child));
      }
      at = child.end;
    }
    addNodes(at, frame.end, steps);
    return steps;
  }

  private void addNodes(int from, int to, List<Step> steps) {
    for (int node = live.nextSetBit(from);
        node >= 0 && node < to;
        node = live.nextSetBit(node + 1)) {
      if (!RawNetlist.isConstant(node) && wiring.node(node).kind() != RawNetlist.Kind.INPUT) {
        steps.add(new Step(null, "", wiring.node(node).operands(), List.of(node)));
      }
    }
  }

  private Step call(RawNetlist.Frame frame) {
    monitor.checkpoint();
    List<Step> steps = steps(frame);
    NetNames names = new NetNames(wiring);
    List<Integer> read = new ArrayList<>();
    List<Integer> shown = new ArrayList<>();
    steps.forEach(step -> read.addAll(step.inputs()));
    steps.forEach(step -> shown.addAll(step.outputs()));
    read.removeIf(node -> RawNetlist.isConstant(node) || node >= frame.first);
    shown.removeIf(node -> firstReader[node] >= frame.first && lastReader[node] < frame.end);
    Map<Integer, Name> inputs = names.ports(frame.parameters, "in", read);
    Map<Integer, Name> outputs = names.ports(frame.results, "out", shown);
    String routine = nameOf(frame);
    Shape shape =
        shapes.computeIfAbsent(
            structure(routine, inputs.keySet(), steps, outputs.keySet()),
            key -> shape(routine, frame, names, inputs, steps, outputs));
    return new Step(shape, routine, List.copyOf(inputs.keySet()), List.copyOf(outputs.keySet()));
  }

  /** Equal for calls that make the same gates, whichever wires they are given. */
  private List<Object> structure(
      String routine, Set<Integer> inputs, List<Step> steps, Set<Integer> outputs) {
    Map<Integer, Integer> local = new HashMap<>(Map.of(RawNetlist.FALSE, 0, RawNetlist.TRUE, 1));
    Stream.concat(inputs.stream(), steps.stream().flatMap(step -> step.outputs().stream()))
        .forEach(node -> local.put(node, local.size()));
    List<Object> key = new ArrayList<>(List.of(routine, outputs.stream().map(local::get).toList()));
    for (Step step : steps) {
      RawNetlist.Node node = wiring.node(step.outputs().get(0));
      key.add(
          step.shape() != null
              ? step.shape().number()
              : node.cell() != null ? node.cell().name() : node.kind());
      key.add(step.inputs().stream().map(local::get).toList());
    }
    return key;
  }

  private Shape shape(
      String routine,
      RawNetlist.Frame frame,
      NetNames names,
      Map<Integer, Name> inputs,
      List<Step> steps,
      Map<Integer, Name> outputs) {
    Body body = new Body(moduleNames.fresh(routine), names);
    Map<Integer, Integer> places = new HashMap<>(Map.of(Literal.FALSE, 0, Literal.TRUE, 1));
    inputs.forEach((node, name) -> places.put(body.input(node, name), places.size()));
    body.add(steps, frame);
    List<Integer> sources = new ArrayList<>();
    // An output that folds to an input, a constant or another output would cost a buffer.
    outputs.forEach(
        (node, name) -> {
          if (places.putIfAbsent(body.literal(node), places.size()) == null) {
            body.builder.output(name, body.literal(node));
          }
          sources.add(places.get(body.literal(node)));
        });
    return new Shape(
        shapes.size(), places.size() > 2 + inputs.size() ? body.builder.build() : null, sources);
  }

  /** One module while it is built. */
  private final class Body {
    final LogicBuilder builder;
    private final NetNames names;
    private final Map<Integer, Integer> literals =
        new HashMap<>(Map.of(RawNetlist.FALSE, Literal.FALSE, RawNetlist.TRUE, Literal.TRUE));

    Body(String name, NetNames names) {
      builder = new LogicBuilder(name);
      this.names = names;
    }

    int input(int node, Name name) {
      names.reserve(name);
      literals.put(node, builder.input(name));
      return literal(node);
    }

    int literal(int node) {
      return requireNonNull(literals.get(node));
    }

    void add(List<Step> steps, RawNetlist.Frame frame) {
      List<Step> registers = new ArrayList<>();
      for (Step step : steps) {
        monitor.checkpoint();
        int node = step.outputs().get(0);
        if (step.shape() != null) {
          instantiate(step, step.shape());
        } else if (wiring.node(node).kind() == RawNetlist.Kind.REGISTER) {
          Name name = names.unique(requireNonNull(wiring.node(node).name()));
          literals.put(node, builder.register(name, step.inputs().get(0) == RawNetlist.TRUE));
          registers.add(step);
        } else {
          literals.put(
              node,
              gate(wiring.node(node), step.inputs().stream().mapToInt(this::literal).toArray()));
        }
      }
      registers.forEach(
          step -> builder.next(literal(step.outputs().get(0)), literal(step.inputs().get(1))));
      names
          .signals(frame, !keepsCalls, literals::containsKey)
          .forEach((node, name) -> builder.name(name, literal(node)));
    }

    private void instantiate(Step step, Shape shape) {
      int[] inputs = step.inputs().stream().mapToInt(this::literal).toArray();
      int[] outputs =
          shape.module() == null
              ? new int[0]
              : builder.instance(names.numbered(step.routine()), shape.module(), inputs);
      int[] places =
          Stream.of(new int[] {Literal.FALSE, Literal.TRUE}, inputs, outputs)
              .flatMapToInt(Arrays::stream)
              .toArray();
      for (int i = 0; i < step.outputs().size(); i++) {
        literals.put(step.outputs().get(i), places[shape.sources().get(i)]);
      }
    }

    private int gate(RawNetlist.Node node, int[] inputs) {
      return switch (node.kind()) {
        case NOT -> Literal.not(inputs[0]);
        case AND -> builder.and(inputs[0], inputs[1]);
        case OR -> builder.or(inputs[0], inputs[1]);
        case XOR -> builder.xor(inputs[0], inputs[1]);
        default -> {
          Logic cell = requireNonNull(node.cell());
          yield builder.instance(names.numbered(cell.name()), cell, inputs)[0];
        }
      };
    }
  }
}
