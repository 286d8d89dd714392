package dev.maskbook.circuit;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.StorageBinding;
import dev.maskbook.library.Stage;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a circuit of static stages computes a network's outputs at full levels, and never
 * shorts the supplies.
 */
public final class FunctionCheck {
  /** The verdict, and unless it is "equivalent", the reason in words. */
  public record Result(Verdict verdict, String reason) {}

  private FunctionCheck() {}

  /** Ports correspond by label, in any letter case, and flip-flops by their transistors' owners. */
  public static Result of(Circuit circuit, Logic reference, Monitor monitor) {
    for (Port port : reference.ports()) {
      if (circuit.port(port.label()) < 0) {
        return wrong("there is no port " + port.label());
      }
    }
    StaticStages.Result found = StaticStages.of(circuit);
    if (!found.switches().isEmpty()) {
      return wrong(
          "transistor "
              + circuit.transistors().get(found.switches().get(0).get(0)).name()
              + " is not part of a static stage between the supplies");
    }
    LogicBuilder builder = new LogicBuilder(circuit.name());
    Map<Integer, Integer> literals = new HashMap<>();
    literals.put(circuit.supply(Polarity.P), Literal.TRUE);
    literals.put(circuit.supply(Polarity.N), Literal.FALSE);
    reference
        .inputs()
        .forEach(port -> literals.put(circuit.port(port.label()), builder.input(port.name())));
    Set<List<Object>> complementary = new HashSet<>();
    List<FlipFlops.Found> flipFlops = FlipFlops.among(circuit, found.stages());
    String unclocked = addRegisters(circuit, flipFlops, reference, builder, literals);
    if (unclocked != null) {
      return wrong(unclocked);
    }
    Set<Integer> storing =
        flipFlops.stream()
            .flatMap(flipFlop -> flipFlop.stages().stream())
            .map(StaticStages.Found::output)
            .collect(Collectors.toSet());
    for (StaticStages.Found stage :
        StaticStages.inOrder(
            found.stages().stream().filter(stage -> !storing.contains(stage.output())).toList())) {
      Name output = circuit.nets().get(stage.output());
      if (literals.containsKey(stage.output())) {
        return wrong("a stage drives the input " + output);
      }
      if (!literals.keySet().containsAll(stage.inputs())) {
        return wrong("the stage that drives " + output + " reads a floating net or is in a loop");
      }

      List<Integer> inputs = related(stage.inputs().stream().map(literals::get).toList());
      if (complementary.add(List.of(stage.stage(), inputs))
          && !isComplementary(stage.stage(), inputs, monitor)) {
        return wrong("net " + output + " can float or short the supplies");
      }
      literals.put(
          stage.output(),
          Literal.not(
              builder.conducts(
                  stage.stage().pullDown(),
                  signal -> requireNonNull(literals.get(stage.net(signal))))));
    }
    for (Port port : reference.outputs()) {
      Integer literal = literals.get(circuit.port(port.label()));
      if (literal == null) {
        return wrong("nothing drives the output " + port.label());
      }
      builder.output(port.name(), literal);
    }
    for (FlipFlops.Found flipFlop : flipFlops) {
      if (!literals.keySet().containsAll(flipFlop.pins())) {
        return wrong("nothing drives the register " + flipFlop.register(circuit));
      }
      builder.define(
          requireNonNull(literals.get(flipFlop.output())),
          StorageBinding.storage(
              flipFlop.cell(),
              flipFlop.pins().stream().mapToInt(literals::get).toArray(),
              builder));
    }
    Equivalence.Result proof =
        Equivalence.of(reference, builder.build(), Equivalence.Options.DEFAULT, monitor);
    return new Result(proof.verdict(), proof.describe(reference));
  }

  /** What a circuit of static stages without storage computes. Any other is refused. */
  public static Logic logic(Circuit circuit, Monitor monitor) {
    LogicBuilder builder = new LogicBuilder(circuit.name());
    Map<Integer, Integer> literals = new HashMap<>();
    literals.put(circuit.supply(Polarity.P), Literal.TRUE);
    List<Port> ports = circuit.ports();
    for (int net = 0; net < ports.size(); net++) {
      if (circuit.isPort(net, Port.Direction.INPUT)) {
        literals.put(net, builder.input(ports.get(net).name()));
      }
    }
    // This guess holds only if the proof below agrees.
    for (StaticStages.Found stage : StaticStages.inOrder(StaticStages.of(circuit).stages())) {
      int conducts =
          builder.conducts(
              stage.stage().pullDown(),
              signal -> literals.getOrDefault(stage.net(signal), Literal.FALSE));
      literals.put(stage.output(), Literal.not(conducts));
    }
    for (int net = 0; net < ports.size(); net++) {
      if (!circuit.isPort(net, Port.Direction.INPUT)
          && !circuit.isPort(net, Port.Direction.SUPPLY)) {
        builder.output(ports.get(net).name(), literals.getOrDefault(net, Literal.FALSE));
      }
    }
    Logic logic = builder.build();
    Result proof =
        logic.outputs().isEmpty() ? wrong("it has no output") : of(circuit, logic, monitor);
    if (proof.verdict() != Verdict.EQUIVALENT) {
      throw new InputException(
          "Only static gates can be replaced by a library's cells, and in %s %s."
              .formatted(circuit.name(), proof.reason()));
    }
    return logic;
  }

  /** Gives each flip-flop's output a literal. Returns what is wrong with them, if anything. */
  private static @Nullable String addRegisters(
      Circuit circuit,
      List<FlipFlops.Found> flipFlops,
      Logic reference,
      LogicBuilder builder,
      Map<Integer, Integer> literals) {
    List<String> wanted =
        reference.isSequential()
            ? reference.flatten().registers().stream()
                .map(register -> register.name().text() + " " + register.storage().trigger())
                .sorted()
                .toList()
            : List.of();
    if (!flipFlops.stream()
        .map(flipFlop -> flipFlop.register(circuit) + " " + flipFlop.storage().trigger())
        .sorted()
        .toList()
        .equals(wanted)) {
      return "the "
          + Plural.of(flipFlops.size(), "flip-flop")
          + " are not the "
          + Plural.of(wanted.size(), "register")
          + " of the logic";
    }
    for (FlipFlops.Found flipFlop : flipFlops) {
      literals.put(flipFlop.output(), builder.storage(Name.of(flipFlop.register(circuit))));
    }
    return null;
  }

  private static Result wrong(String reason) {
    return new Result(Verdict.DIFFERENT, reason);
  }

  /**
   * Numbers the nodes of some literals by their first positions. That keeps what a clocked inverter
   * relies on, which is that one of its inputs is the complement of another.
   */
  private static List<Integer> related(List<Integer> literals) {
    List<Integer> nodes = literals.stream().map(Literal::node).toList();
    return literals.stream()
        .map(
            literal -> {
              int first = nodes.indexOf(Literal.node(literal));
              return Literal.notIf(!literal.equals(literals.get(first)), Literal.of(first));
            })
        .toList();
  }

  /** Whether exactly one of the two networks conducts, whatever its {@link #related} inputs. */
  private static boolean isComplementary(Stage stage, List<Integer> related, Monitor monitor) {
    return Equivalence.of(
                driven(stage, related, Polarity.N),
                driven(stage, related, Polarity.P),
                Equivalence.Options.DEFAULT,
                monitor)
            .verdict()
        == Verdict.EQUIVALENT;
  }

  /** The stage's output, as one of its networks alone would have it. */
  private static Logic driven(Stage stage, List<Integer> related, Polarity polarity) {
    LogicBuilder builder = new LogicBuilder(stage.output());
    List<String> inputs = stage.inputs();
    int[] literals = inputs.stream().mapToInt(input -> builder.input(Name.of(input))).toArray();
    int conducts =
        builder.conducts(
            stage.network(polarity),
            signal ->
                Literal.notIf(
                    polarity == Polarity.P,
                    Literal.through(literals, related.get(inputs.indexOf(signal)))));
    builder.output(Name.of(stage.output()), Literal.notIf(polarity == Polarity.N, conducts));
    return builder.build();
  }
}
