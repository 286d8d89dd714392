package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.flow.frontend.Netlists;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.masks.Diagnosis;
import dev.maskbook.masks.Mismatch;
import dev.maskbook.masks.Violation;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One design's masks against another's circuit.
 *
 * @param mismatches none if the masks hold exactly that circuit
 * @param function if they do not and the other is logic without registers, whether they compute it
 *     in their own way, in words; otherwise empty
 */
public record CrossCheck(List<Mismatch> mismatches, String function) {
  public CrossCheck {
    mismatches = List.copyOf(mismatches);
  }

  public static CrossCheck of(Design drawn, Design meant) {
    return of(drawn, meant.circuit(), meant.has(Level.LOGIC) ? meant.logic() : null);
  }

  /** Against a SPICE netlist, or the circuit of a spec or mask file. */
  public static CrossCheck of(Design drawn, Path file) {
    Settings settings = drawn.settings();
    return Netlists.isNetlist(file)
        ? of(drawn, Netlists.readAgainst(file, drawn), null)
        : of(drawn, Design.read(file, settings).watchedBy(drawn.monitor()));
  }

  private static CrossCheck of(Design drawn, Circuit meant, @Nullable Logic logic) {
    List<Mismatch> mismatches = Diagnosis.of(drawn.masks(), meant, drawn.monitor());
    if (mismatches.isEmpty() || logic == null || logic.isSequential()) {
      return new CrossCheck(mismatches, "");
    }
    FunctionCheck.Result result =
        FunctionCheck.of(drawn.check().extracted(), logic, drawn.monitor());
    return new CrossCheck(
        mismatches,
        result.verdict() == Verdict.EQUIVALENT
            ? "The masks do compute the logic of " + meant.name() + "."
            : "The masks are not proved to compute the logic of %s: %s."
                .formatted(meant.name(), result.reason()));
  }

  public boolean matches() {
    return mismatches.isEmpty();
  }

  /** The mismatches, and then what else the masks' own checks found. */
  public List<Violation> withThoseOf(Design drawn) {
    Set<String> named =
        mismatches.stream()
            .filter(mismatch -> !mismatch.nets().isEmpty())
            .map(mismatch -> mismatch.violation().rule())
            .collect(Collectors.toSet());
    return Stream.concat(
            mismatches.stream().map(Mismatch::violation),
            drawn.check().violations().stream()
                .filter(violation -> !named.contains(violation.rule())))
        .toList();
  }

  /** The circuit's nets that the masks have in pieces. */
  public List<String> opens() {
    return nets("open").stream().flatMap(List::stream).toList();
  }

  /** Each set of the circuit's nets that the masks join. */
  public List<List<String>> shorts() {
    return nets("short");
  }

  private List<List<String>> nets(String rule) {
    return mismatches.stream()
        .filter(mismatch -> mismatch.violation().rule().equals(rule))
        .map(Mismatch::nets)
        .toList();
  }
}
