package dev.maskbook.logic;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.Storage;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the clocks, sets and clears that can glitch, in flat logic. A simulator changes all the
 * flip-flops of a clock at once, but on a chip they change one by one, and after the clock. Logic
 * that decodes them then has a function hazard, which no choice of gates removes.
 */
public final class ControlHazards {
  /** A pin of a register that can glitch when a clock changes some flip-flops. */
  public record Hazard(Logic.Register register, int control) {}

  /** Flip-flops that change together: by one clock, and by one signal that sets or clears them. */
  private record Domain(int clock, int reset) {}

  /** The literal of each node before an edge, while some flip-flops have changed, and after it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Edge(int[] before, int[] between, int[] after, int possible) {}

  private static final int MOST_DECODERS = 4;

  private final Logic logic;
  private final LogicBuilder scratch = new LogicBuilder("hazards");
  private final Cofactors queries;
  private final Map<Integer, Edge> edges = new HashMap<>();

  private ControlHazards(Logic logic, Monitor monitor) {
    this.logic = logic;
    queries = new Cofactors(scratch, monitor);
  }

  /** One hazard for each control that has any while the resets are not held. */
  public static List<Hazard> of(Logic logic, Monitor monitor) {
    ControlHazards search = new ControlHazards(logic, monitor);
    Map<List<Integer>, Optional<Hazard>> found = new LinkedHashMap<>();
    for (Logic.Register register : logic.registers()) {
      Storage<Integer> own = register.storage();
      List<Integer> pins = new ArrayList<>(List.of(own.set(), own.clear(), own.clock()));
      if (isFlipFlop(register)) {
        // A dip in a high clock ends with a rising edge too.
        pins.add(Literal.not(own.clock()));
      }
      // A latch that is open, set or clear afterwards forgets a glitch.
      List<Integer> overrides = isFlipFlop(register) ? List.of() : pins;
      for (int pin : pins) {
        if (!own.isTriState() && logic.isAnd(Literal.node(pin))) {
          List<Integer> lowAfter = Stream.concat(Stream.of(pin), overrides.stream()).toList();
          found.computeIfAbsent(lowAfter, key -> search.pulse(register, pin, lowAfter));
        }
      }
    }
    return found.values().stream().flatMap(Optional::stream).toList();
  }

  /** Whether a signal can be 1 for a moment only. */
  private Optional<Hazard> pulse(Logic.Register register, int control, List<Integer> lowAfter) {
    BitSet cone = cone(logic, List.of(control));
    Map<Integer, List<Logic.Register>> byClock =
        logic.registers().stream()
            .filter(cause -> cone.get(cause.node()) && isFlipFlop(cause))
            .collect(
                Collectors.groupingBy(
                    cause -> cause.storage().clock(), LinkedHashMap::new, Collectors.toList()));
    if (byClock.size() > 1 && !isFlipFlop(register)) {
      // An address on one clock and a strobe on another keep apart by a protocol that we cannot
      // see.
      return Optional.empty();
    }
    for (Map.Entry<Integer, List<Logic.Register>> causes : byClock.entrySet()) {
      if (causes.getValue().size() == 1 && !cone.get(Literal.node(causes.getKey()))) {
        continue;
      }
      Edge edge = edges.computeIfAbsent(causes.getKey(), this::edge);
      int pulse =
          scratch.all(
              List.of(
                  edge.possible,
                  Literal.not(Literal.through(edge.before, control)),
                  Literal.through(edge.between, control),
                  Literal.not(
                      scratch.any(
                          lowAfter.stream()
                              .map(low -> Literal.through(edge.after, low))
                              .toList()))));
      if (!queries.isNever(pulse)) {
        return Optional.of(new Hazard(register, control));
      }
    }
    return Optional.empty();
  }

  private Edge edge(int clock) {
    int[] free = new int[logic.size()];
    IntStream.range(1, free.length)
        .filter(node -> !logic.isAnd(node))
        .forEach(node -> free[node] = scratch.free());
    for (Resets.Reset reset : Resets.of(logic).inputs()) {
      free[logic.inputNode(reset.input())] = reset.level() ? Literal.FALSE : Literal.TRUE;
    }
    int[] before = given(Literal.not(clock), free.clone());
    int[] between = free.clone();
    int[] after = free.clone();
    int possible = Literal.TRUE;
    for (Logic.Register register : logic.registers()) {
      if (isFlipFlop(register) && register.storage().clock() == clock) {
        Storage<Integer> own = register.normalised(scratch, before);
        int old = before[register.node()];
        int forced = scratch.or(own.set(), own.clear());
        int shown =
            scratch.or(scratch.and(own.set(), old), scratch.and(own.clear(), Literal.not(old)));
        possible = scratch.and(possible, scratch.or(Literal.not(forced), shown));
        int changes = scratch.and(scratch.xor(old, own.data()), Literal.not(forced));
        after[register.node()] = scratch.xor(old, changes);
        between[register.node()] = scratch.xor(old, scratch.and(changes, scratch.free()));
      }
    }
    return new Edge(before, given(clock, between), given(clock, after), possible);
  }

  /** Completes a copy of the logic in which a literal is 1. */
  private int[] given(int holds, int[] copies) {
    for (int node = 1; node < copies.length; node++) {
      if (node == Literal.node(holds)) {
        copies[node] = Literal.isComplemented(holds) ? Literal.FALSE : Literal.TRUE;
      } else if (logic.isAnd(node)) {
        copies[node] =
            scratch.and(
                Literal.through(copies, logic.left(node)),
                Literal.through(copies, logic.right(node)));
      }
    }
    return copies;
  }

  /**
   * The logic with a flip-flop for each part of these controls that decodes flip-flops of one clock
   * and reset. It decodes their next values instead, so it shows the same without a glitch: a
   * forward retiming (Leiserson and Saxe, "Retiming Synchronous Circuitry"). A control that would
   * take many flip-flops would still glitch, and stays as it is.
   */
  public static Logic retimed(Logic logic, List<Hazard> hazards) {
    @Nullable Domain[] domains = domains(logic);
    List<Integer> controls =
        hazards.stream()
            .filter(
                hazard -> decoders(logic, domains, List.of(hazard.control)).size() <= MOST_DECODERS)
            .map(Hazard::control)
            .toList();
    List<Integer> decoders = decoders(logic, domains, controls);
    if (decoders.isEmpty()) {
      return logic;
    }
    LogicBuilder builder = new LogicBuilder(logic.name());
    int[] wires = logic.inputs().stream().mapToInt(port -> builder.input(port.name())).toArray();
    int[] copies = LogicBuilder.copy(logic, wires, builder::and, builder::inline, builder::storage);
    int[] next = copies.clone();
    int[] reset = new int[logic.size()];
    int[] steady = copies.clone();
    for (Logic.Register register : logic.registers()) {
      next[register.node()] = register.normalised(builder, copies).data();
      reset[register.node()] = register.storage().set() == Literal.FALSE ? 0 : 1;
    }
    for (int node : cone(logic, controls).stream().filter(logic::isAnd).toArray()) {
      int left = logic.left(node);
      int right = logic.right(node);
      if (domains[node] == null) {
        steady[node] = builder.and(Literal.through(steady, left), Literal.through(steady, right));
      } else {
        next[node] = builder.and(Literal.through(next, left), Literal.through(next, right));
        reset[node] = Literal.through(reset, left) & Literal.through(reset, right);
        steady[node] = decoders.contains(node) ? builder.storage(Name.of("decoded")) : copies[node];
      }
    }
    IntUnaryOperator pin =
        literal ->
            Literal.through(
                controls.contains(literal) || controls.contains(Literal.not(literal))
                    ? steady
                    : copies,
                literal);
    for (Logic.Register register : logic.registers()) {
      builder.define(copies[register.node()], register.storage().map(pin::applyAsInt));
    }
    for (int node : decoders) {
      Domain domain = requireNonNull(domains[node]);
      int force = pin.applyAsInt(domain.reset);
      builder.define(
          steady[node],
          new Storage<>(
              Storage.Trigger.EDGE,
              pin.applyAsInt(domain.clock),
              next[node],
              Literal.TRUE,
              reset[node] == 1 ? force : Literal.FALSE,
              reset[node] == 1 ? Literal.FALSE : force,
              Storage.Initial.UNKNOWN));
    }
    return builder.finishLike(logic, copies);
  }

  /** The domain of each node that reads the flip-flops of one, and nothing else. */
  private static @Nullable Domain[] domains(Logic logic) {
    @Nullable Domain[] domains = new Domain[logic.size()];
    for (Logic.Register register : logic.registers()) {
      Storage<Integer> own = register.storage();
      if (isFlipFlop(register) && (own.set() == Literal.FALSE || own.clear() == Literal.FALSE)) {
        domains[register.node()] = new Domain(own.clock(), Math.max(own.set(), own.clear()));
      }
    }
    for (int node : Networks.liveAnds(logic)) {
      Domain left = domains[Literal.node(logic.left(node))];
      domains[node] = Objects.equals(left, domains[Literal.node(logic.right(node))]) ? left : null;
    }
    return domains;
  }

  /** The largest functions of one domain in some controls. */
  private static List<Integer> decoders(
      Logic logic, @Nullable Domain[] domains, List<Integer> controls) {
    Stream<Integer> operands =
        cone(logic, controls).stream()
            .filter(node -> logic.isAnd(node) && domains[node] == null)
            .boxed()
            .flatMap(node -> Stream.of(logic.left(node), logic.right(node)));
    return Stream.concat(controls.stream(), operands)
        .map(Literal::node)
        .filter(node -> logic.isAnd(node) && domains[node] != null)
        .distinct()
        .toList();
  }

  private static boolean isFlipFlop(Logic.Register register) {
    return register.storage().trigger() == Storage.Trigger.EDGE;
  }

  private static BitSet cone(Logic logic, List<Integer> literals) {
    BitSet cone = new BitSet();
    literals.forEach(literal -> cone.set(Literal.node(literal)));
    logic.addOperands(cone);
    return cone;
  }
}
