package dev.maskbook.processor;

import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Span;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A memory image: instruction words and data words by address, all signed. As in Prolog, the two
 * kinds do not see each other.
 *
 * @param name the file or cell that holds its facts
 * @param patterns where data words were written as bit patterns that use the sign bit, by address
 */
public record Program(
    String name,
    SortedMap<Long, Long> code,
    SortedMap<Long, Long> data,
    Map<Long, Span> patterns,
    List<Diagnostic> warnings) {
  /** The address of an instruction word, or of a data word. */
  public record Place(boolean isCode, long address) {}

  public Program {
    code = Collections.unmodifiableSortedMap(new TreeMap<>(code));
    data = Collections.unmodifiableSortedMap(new TreeMap<>(data));
    patterns = Map.copyOf(patterns);
    warnings = List.copyOf(warnings);
  }

  /** The word that the program has at a place, if any. */
  public Optional<Long> word(Place place) {
    return Optional.ofNullable((place.isCode ? code : data).get(place.address));
  }

  public boolean isEmpty() {
    return code.isEmpty() && data.isEmpty();
  }
}
