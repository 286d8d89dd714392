package dev.maskbook.alics;

import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import dev.maskbook.source.TypedPort;
import dev.maskbook.source.ValueType;
import java.util.ArrayList;
import java.util.List;

/**
 * The pins of the chip: the parameters and the result of its outermost function (Kelem, 2.3.9).
 *
 * @param inputs nodes of the {@link RawNetlist}
 * @param drivers a signal for each of the outputs
 */
record Ports(
    List<Integer> inputs, List<Name> outputs, List<Integer> drivers, List<TypedPort> types) {
  static Ports of(Value.Closure function, Elaborator elaborator) {
    List<Integer> inputs = new ArrayList<>();
    List<TypedPort> types = new ArrayList<>();
    Value result = call(function, elaborator, inputs, types);
    return of(inputs, types, result, function.text().result().span(), elaborator);
  }

  /**
   * Calls a function with a new input for each wire of its parameters, and adds those to the lists.
   */
  static Value call(
      Value.Closure function, Elaborator elaborator, List<Integer> inputs, List<TypedPort> types) {
    SymbolTable scope = new SymbolTable(function.scope());
    List<Value> arguments = new ArrayList<>();
    for (Declarer.Field parameter : function.text().parameters()) {
      Span span = parameter.mode().span();
      Mode mode = elaborator.modes.resolve(parameter.mode(), scope);
      ValueType type = elaborator.leaves.type(mode, span);
      List<Name> names = ValueWires.names(parameter.name(), type);
      List<Integer> signals = names.stream().map(elaborator.wiring::input).toList();
      inputs.addAll(signals);
      arguments.add(elaborator.leaves.decode(mode, signals, span));
      scope.bind(parameter.name().text(), arguments.get(arguments.size() - 1));
      ValueType shown = mode instanceof Mode.Sequence ? new ValueType.Sequence(0, type) : type;
      types.add(new TypedPort(parameter.name().text(), shown, texts(names)));
    }
    elaborator.trail.enter(function.name(), arguments, function.text().span());
    Value result = elaborator.calls.body(function, arguments, function.text().span());
    elaborator.trail.leave();
    return result;
  }

  /** Makes outputs of a value. */
  static Ports of(
      List<Integer> inputs,
      List<TypedPort> inputTypes,
      Value result,
      Span span,
      Elaborator elaborator) {
    List<Integer> drivers = elaborator.leaves.encode(result, span);
    if (drivers.isEmpty()) {
      throw elaborator.trail.error(
          span, "The result is empty, so the design would have no outputs.");
    }
    ValueType type = elaborator.leaves.type(Modes.of(result), span);
    if (type.bits() != drivers.size()) {
      throw elaborator.trail.error(
          span, "The elements of the result differ in length, so they cannot be ports.");
    }
    List<Name> names = ValueWires.names(new Name("out", span), type);
    List<TypedPort> types = new ArrayList<>(inputTypes);
    int ready = elaborator.wiring.ready(drivers);
    boolean clocked =
        elaborator.wiring.cone(drivers, true).stream()
            .anyMatch(node -> elaborator.wiring.node(node).kind() == RawNetlist.Kind.REGISTER);
    boolean declaresStreams =
        types.stream().anyMatch(port -> port.type() instanceof ValueType.Sequence);
    if (result instanceof Value.Sequence sequence) {
      ValueType serial = new ValueType.Sequence(sequence.window().length(), type);
      types.add(new TypedPort("out", serial, texts(names), sequence.window().start()));
    } else if (ready == 0 && (clocked || declaresStreams)) {
      // A machine that runs without end reads its inputs in every cycle.
      if (!declaresStreams) {
        types.replaceAll(
            port ->
                new TypedPort(port.name(), new ValueType.Sequence(0, port.type()), port.bits()));
      }
      types.add(new TypedPort("out", new ValueType.Sequence(0, type), texts(names)));
    } else {
      types.add(new TypedPort("out", type, texts(names), ready));
    }
    return new Ports(inputs, names, drivers, List.copyOf(types));
  }

  private static List<String> texts(List<Name> names) {
    return names.stream().map(Name::text).toList();
  }
}
