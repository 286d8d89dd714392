package dev.maskbook.processor.transfer;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;

/** What the controller can branch on: whether some bits of a register equal a constant. */
public record Condition(Operand operand, long value) {
  /**
   * The bits of the register that must be 1 or 0, lowest first; nothing if the condition never
   * holds, given the bits that can be 1 at all.
   */
  public Optional<SortedMap<Integer, Boolean>> bits(long possibleOnes, Word word) {
    SortedMap<Integer, Boolean> bits = new TreeMap<>();
    for (int bit = 0; bit < word.width(); bit++) {
      int source = operand.wiring().source(bit);
      boolean wanted = Word.bit(value, bit);
      if (source < 0 || !Word.bit(possibleOnes, source)) {
        if (wanted != Word.bit(operand.constant(), bit)) {
          return Optional.empty();
        }
      } else if (bits.computeIfAbsent(source, key -> wanted) != wanted) {
        return Optional.empty();
      }
    }
    return Optional.of(bits);
  }

  public boolean holds(IntToLongFunction registers, Word word) {
    return operand.value(registers, word) == value;
  }

  /** What this condition is known to be, given the outcomes of others. */
  public Optional<Boolean> given(Map<Condition, Boolean> facts) {
    if (operand.isConstant()) {
      return Optional.of(operand.constant() == value);
    }
    boolean excluded =
        facts.entrySet().stream()
            .anyMatch(
                fact ->
                    fact.getValue()
                        && fact.getKey().operand.equals(operand)
                        && fact.getKey().value != value);
    return excluded ? Optional.of(false) : Optional.ofNullable(facts.get(this));
  }
}
