package dev.maskbook.masks;

import static dev.maskbook.masks.Findings.some;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares an extracted circuit with the one that was meant, by colouring both graphs until every
 * net and transistor has a unique partner (Ebeling's Gemini). Ports are pinned by label;
 * transistors in parallel count as one, and the order of those in series matters.
 */
public final class Lvs {
  /**
   * The outcome.
   *
   * @param differences in words; none if the circuits match
   * @param nets if they match, the reference's net for each extracted one
   */
  public record Result(List<String> differences, List<Integer> nets) {
    boolean matches() {
      return differences.isEmpty();
    }
  }

  private Lvs() {}

  public static Result of(Circuit extracted, Circuit reference, Monitor monitor) {
    monitor.progress("Comparing with the circuit", 0);
    List<String> differences = new ArrayList<>();
    missing(reference, extracted)
        .forEach(label -> differences.add("ports differ: the masks lack " + label));
    missing(extracted, reference)
        .forEach(label -> differences.add("ports differ: the circuit lacks " + label));
    if (!differences.isEmpty()) {
      return new Result(List.copyOf(differences), List.of());
    }
    Colouring found = new Colouring(extracted, true);
    Colouring meant = new Colouring(reference, true);
    if (pair(found, meant, monitor) && found.mapsOnto(meant)) {
      return new Result(List.of(), found.partners(meant));
    }
    found = new Colouring(extracted, false);
    meant = new Colouring(reference, false);
    if (pair(found, meant, monitor)) {
      return new Result(List.of("sizes differ: " + some(found.missized(meant))), List.of());
    }
    return new Result(
        List.of(
            "topology differs: the masks have "
                + Plural.of(extracted.transistors().size(), "transistor")
                + " and the circuit has "
                + reference.transistors().size()
                + "; first unmatched: "
                + some(meant.unmatched(found))),
        List.of());
  }

  private static Stream<String> missing(Circuit from, Circuit in) {
    Set<String> present =
        in.ports().stream()
            .map(port -> port.label().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return from.ports().stream()
        .map(Port::label)
        .filter(label -> !present.contains(label.toLowerCase(Locale.ROOT)));
  }

  /**
   * Refines until every colour is unique or the two disagree. Where symmetry leaves a choice, any
   * pair will do.
   */
  private static boolean pair(Colouring a, Colouring b, Monitor monitor) {
    int colours = 0;
    while (true) {
      monitor.checkpoint();
      long[] palette = a.palette();
      if (!Arrays.equals(palette, b.palette())) {
        return false;
      }
      int[] repeats =
          IntStream.range(1, palette.length).filter(i -> palette[i] == palette[i - 1]).toArray();
      if (palette.length - repeats.length == colours) {
        if (repeats.length == 0) {
          return true;
        }
        long[] repeated = Arrays.stream(repeats).mapToLong(i -> palette[i]).toArray();
        a.singleOut(repeated);
        b.singleOut(repeated);
      }
      colours = palette.length - repeats.length;
      a.refine();
      b.refine();
    }
  }
}
