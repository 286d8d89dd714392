package dev.maskbook.logic;

import dev.maskbook.library.Storage;
import dev.maskbook.logic.ResetPropagation.Defined;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A design's resets, found by their use, and what holding them does to its registers.
 *
 * <p>An input is tried by holding it at each level in ternary simulation, with the clocks running
 * and all else X. It resets the registers that only one of its levels defines. That is also true of
 * many a data input, as of {@code a} in {@code q <= a & b}, so it counts as a reset only if it
 *
 * <ul>
 *   <li>works a set or a clear, at once or through a synchroniser; or
 *   <li>is the first in its clock domain, and defines a register that feeds back on itself; or
 *   <li>is named like a reset.
 * </ul>
 *
 * The strongest comes first, and a later one must define more registers and change none.
 */
public final class Resets {
  /** An input by its position, and the level at which it acts. */
  public record Reset(int input, boolean level) {}

  /** What a register holds once the resets have been held for so many clock cycles. */
  public record Value(boolean level, int cycle) {}

  private static final Pattern USUAL_NAME =
      Pattern.compile("(?i)(?<!fi|bu|wo|thi)rst|reset|clr|clear");

  private record Candidate(Reset reset, boolean named, List<Logic.Register> registers) {}

  private final Logic flat;
  private final ResetPropagation propagation;
  private final Map<Integer, Boolean> held = new LinkedHashMap<>();
  private Map<String, Value> values;

  /** What settles under the clocks alone. */
  private final Map<String, Value> settling;

  private Resets(Logic logic) {
    flat = logic.flatten();
    propagation = new ResetPropagation(flat);
    settling = hold(Map.of());
    values = settling;
    if (flat.isSequential()) {
      choose(candidates(logic.reset()));
    }
  }

  public static Resets of(Logic logic) {
    return new Resets(logic);
  }

  /** The resets, the strongest first. */
  public List<Reset> inputs() {
    return held.entrySet().stream()
        .map(reset -> new Reset(reset.getKey(), reset.getValue()))
        .toList();
  }

  /**
   * The value with which holding the resets overwrites a register of the flattened logic. One that
   * settles without them, as in {@code started <= 1}, counts only if it keeps its initial value,
   * since the design may rely on that change.
   */
  public Optional<Boolean> value(Logic.Register register) {
    String name = register.name().text();
    Storage.Initial initial = register.storage().initial();
    return Optional.ofNullable(values.get(name))
        .map(Value::level)
        .filter(
            level ->
                !settling.containsKey(name)
                    || initial == (level ? Storage.Initial.ONE : Storage.Initial.ZERO));
  }

  /** Every register that is known while the resets are held, by its name. */
  public Map<String, Value> values() {
    return Collections.unmodifiableMap(values);
  }

  /** The clock cycles for which the resets must be held; 0 if they act at once. */
  public int cycles() {
    return values.values().stream().mapToInt(Value::cycle).max().orElse(0);
  }

  private Map<String, Value> hold(Map<Integer, Boolean> levels) {
    Map<String, Value> found = new LinkedHashMap<>();
    for (Defined defined : propagation.hold(levels)) {
      found.put(
          flat.registers().get(defined.register()).name().text(),
          new Value(defined.value(), defined.cycle()));
    }
    return found;
  }

  private List<Candidate> candidates(int shared) {
    Set<Integer> clocks =
        flat.registers().stream()
            .filter(register -> register.storage().trigger() == Storage.Trigger.EDGE)
            .map(register -> Literal.node(register.storage().clock()))
            .collect(Collectors.toSet());
    Map<String, Logic.Register> byName = new HashMap<>();
    flat.registers().forEach(register -> byName.put(register.name().text(), register));
    List<Candidate> candidates = new ArrayList<>();
    for (int input = 0; input < flat.inputs().size(); input++) {
      if (clocks.contains(flat.inputNode(input))) {
        continue;
      }
      Set<String> low = hold(Map.of(input, false)).keySet();
      Set<String> high = hold(Map.of(input, true)).keySet();
      boolean level = input == shared || high.size() >= low.size();
      List<Logic.Register> own =
          (level ? high : low)
              .stream()
                  .filter(name -> !(level ? low : high).contains(name))
                  .map(byName::get)
                  .toList();
      if (input == shared) {
        held.put(input, true);
        values = hold(held);
      } else if (!own.isEmpty()) {
        boolean named = USUAL_NAME.matcher(flat.inputs().get(input).name().text()).find();
        candidates.add(new Candidate(new Reset(input, level), named, own));
      }
    }
    candidates.sort(
        Comparator.comparing((Candidate candidate) -> !candidate.named)
            .thenComparingInt(candidate -> -candidate.registers.size()));
    return candidates;
  }

  private void choose(List<Candidate> candidates) {
    for (Candidate candidate : candidates) {
      Map<Integer, Boolean> levels = new LinkedHashMap<>(held);
      levels.put(candidate.reset.input, candidate.reset.level);
      List<Logic.Register> fresh =
          candidate.registers.stream()
              .filter(register -> !values.containsKey(register.name().text()))
              .toList();
      if (fresh.isEmpty()) {
        continue;
      }
      Map<String, Value> together = hold(levels);
      boolean agrees =
          values.entrySet().stream()
              .allMatch(
                  old ->
                      together.getOrDefault(old.getKey(), old.getValue()).level
                          == old.getValue().level);
      if (agrees && (candidate.named || isAsynchronous(candidate, fresh) || opensDomain(fresh))) {
        held.put(candidate.reset.input, candidate.reset.level);
        values = together;
      }
    }
  }

  /** Whether the input defines one of these registers by its set or its clear. */
  private boolean isAsynchronous(Candidate candidate, List<Logic.Register> fresh) {
    Set<Integer> forced =
        propagation.hold(Map.of(candidate.reset.input, candidate.reset.level)).stream()
            .filter(Defined::forced)
            .map(defined -> flat.registers().get(defined.register()).node())
            .collect(Collectors.toSet());
    return fresh.stream().anyMatch(register -> forced.contains(register.node()));
  }

  /** Whether some of these keep state in a loop, on clocks where no reset acts so far. */
  private boolean opensDomain(List<Logic.Register> fresh) {
    BitSet served = new BitSet();
    flat.registers().stream()
        .map(register -> Map.entry(register.name().text(), register.storage().clock()))
        .filter(own -> values.containsKey(own.getKey()) && !settling.containsKey(own.getKey()))
        .forEach(own -> served.set(Literal.node(own.getValue())));
    flat.addOperands(served);
    Set<Integer> unserved = new HashSet<>();
    fresh.stream()
        .map(register -> register.storage().clock())
        .distinct()
        .filter(clock -> !cone(List.of(clock)).intersects(served))
        .forEach(unserved::add);
    return hasLoop(
        fresh.stream()
            .filter(register -> register.storage().trigger() == Storage.Trigger.EDGE)
            .filter(register -> unserved.contains(register.storage().clock()))
            .toList());
  }

  /** Registers that none of the others reads are dropped until only loops are left. */
  private boolean hasLoop(List<Logic.Register> registers) {
    if (registers.stream().anyMatch(register -> register.storage().enable() != Literal.TRUE)) {
      return true;
    }
    List<Logic.Register> left = registers;
    for (int before = -1; left.size() != before; ) {
      before = left.size();
      BitSet read = cone(left.stream().map(register -> register.storage().data()).toList());
      left = left.stream().filter(register -> read.get(register.node())).toList();
    }
    return !left.isEmpty();
  }

  private BitSet cone(List<Integer> literals) {
    BitSet cone = new BitSet();
    literals.forEach(literal -> cone.set(Literal.node(literal)));
    flat.addOperands(cone);
    return cone;
  }
}
