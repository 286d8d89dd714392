package dev.maskbook.processor.lowering;

import dev.maskbook.processor.spec.DynamicPredicate;
import dev.maskbook.processor.transfer.Condition;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation.Strobe;
import dev.maskbook.processor.transfer.RegisterFile;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Finds the words that a register file needs: those that can be looked up, and that have a fact or
 * can be asserted. What is written to any other index is never seen again.
 */
final class FileUses {
  static final Limit WORDS = new Limit("Instruction set", 256, "words of a register file");

  /**
   * The indices of one goal: a constant, or any choice of some bits, but for those that tests
   * exclude.
   */
  private record Indices(long fixed, long free, Set<Long> excluded) {
    boolean contains(long index) {
      return (index & ~free) == fixed && !excluded.contains(index);
    }

    boolean isSmall() {
      return Long.bitCount(free) < Word.length(WORDS.most());
    }

    /** Those that another set may hold too. */
    Indices within(Indices other) {
      return free == 0
          ? this
          : other.free == 0 ? other : new Indices(0, free & other.free, Set.of());
    }

    LongStream all() {
      return LongStream.concat(
          LongStream.of(fixed),
          LongStream.iterate(free, bits -> bits != 0, bits -> (bits - 1) & free));
    }
  }

  final DynamicPredicate predicate;
  final Map<Long, Long> facts = new HashMap<>();

  /**
   * Whether look-ups are translated as if they could not fail, which {@link #isFull} must bear out.
   */
  final boolean isTakenAsFull;

  boolean isProbedAfterErasure;

  private final Word word;
  private final Map<Strobe, Set<Indices>> uses = new EnumMap<>(Strobe.class);
  private final Map<Long, String> names = new HashMap<>();
  private boolean isNumbered;

  FileUses(DynamicPredicate predicate, boolean mayBeFull, Word word) {
    this.predicate = predicate;
    this.word = word;
    isTakenAsFull = mayBeFull && !predicate.facts().isEmpty();
  }

  void noteName(long index, String atom, Span span) {
    names.put(index, atom);
    requireOneKind(span);
  }

  void noteNumber(Span span) {
    isNumbered = true;
    requireOneKind(span);
  }

  private void requireOneKind(Span span) {
    if (isNumbered && !names.isEmpty()) {
      throw new InputException(
          span, "The indices of " + predicate.name() + " must be all numbers or all atoms.");
    }
  }

  void note(Strobe strobe, long possibleOnes, Operand index, List<SymbolicPath> trails) {
    Set<Long> excluded =
        trails.stream()
            .limit(1)
            .flatMap(trail -> trail.facts.keySet().stream())
            .filter(test -> test.operand().equals(index))
            .filter(
                test -> trails.stream().noneMatch(trail -> trail.facts.getOrDefault(test, true)))
            .map(Condition::value)
            .collect(Collectors.toSet());
    uses.computeIfAbsent(strobe, key -> new HashSet<>())
        .add(
            index.isConstant()
                ? new Indices(index.constant(), 0, Set.of())
                : new Indices(0, possibleOnes, excluded));
  }

  /** Whether no look-up can fail, given whether some erasure is not followed by its write. */
  boolean isFull(boolean erases) {
    return !erases
        && !isProbedAfterErasure
        && of(Strobe.PROBE).stream()
            .allMatch(
                seen ->
                    seen.isSmall()
                        && seen.all().filter(seen::contains).allMatch(facts::containsKey));
  }

  /** The file, with names that are not yet taken, and with all the bits of its facts. */
  RegisterFile build(boolean isProbed, boolean erases, UnaryOperator<String> fresh) {
    NavigableSet<Long> indices = new TreeSet<>(facts.keySet());
    for (Indices seen : of(Strobe.PROBE)) {
      for (Indices written : of(Strobe.WRITE)) {
        Indices both = seen.within(written);
        if (!both.isSmall()) {
          throw tooLarge();
        }
        both.all().filter(written::contains).forEach(indices::add);
      }
    }
    indices.removeIf(index -> !reaches(Strobe.PROBE, index));
    if (indices.size() > WORDS.most()) {
      throw tooLarge();
    }
    String name = fresh.apply(plain(predicate.name(), "file"));
    List<RegisterFile.Entry> entries = new ArrayList<>();
    for (long index : indices) {
      boolean exists = facts.containsKey(index);
      String suffix =
          plain(names.getOrDefault(index, ""), Long.toUnsignedString(word.unsigned(index)));
      entries.add(
          new RegisterFile.Entry(
              predicate.arity() < 2 ? name : fresh.apply(name + "_" + suffix),
              index,
              facts.getOrDefault(index, 0L),
              reaches(Strobe.WRITE, index),
              exists,
              isProbed && (!exists || (erases && reaches(Strobe.ERASE, index)))));
    }
    long ones = entries.stream().mapToLong(RegisterFile.Entry::reset).reduce(0, (a, b) -> a | b);
    return new RegisterFile(name, predicate.arity() == 2, entries, ones);
  }

  private InputException tooLarge() {
    return WORDS.passed(
        predicate.span(),
        "The bits of the index give the size of "
            + predicate.name()
            + ". Mask it, as in I is X /\\ 15, or narrow an operand with operand_widths.");
  }

  private static String plain(String name, String otherwise) {
    return name.matches("[a-z][a-z0-9_]{0,15}") ? name : otherwise;
  }

  private boolean reaches(Strobe strobe, long index) {
    return of(strobe).stream().anyMatch(indices -> indices.contains(index));
  }

  private Set<Indices> of(Strobe strobe) {
    return uses.getOrDefault(strobe, Set.of());
  }
}
