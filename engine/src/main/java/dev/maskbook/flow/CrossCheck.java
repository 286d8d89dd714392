package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.flow.frontend.Netlists;
import dev.maskbook.logic.Verdict;
import dev.maskbook.masks.Diagnosis;
import dev.maskbook.masks.Mismatch;
import dev.maskbook.masks.Violation;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One design's masks against another's circuit.
 *
 * @param mismatches none if the masks hold exactly that circuit
 * @param verdict whether they compute its function, with these transistors or with others
 * @param function that verdict as a sentence, with its reason
 */
public record CrossCheck(List<Mismatch> mismatches, Verdict verdict, String function) {
  public CrossCheck {
    mismatches = List.copyOf(mismatches);
  }

  public static CrossCheck of(Design drawn, Design meant) {
    return of(drawn, meant.circuit(), () -> new FunctionComparison(drawn).against(meant));
  }

  /** Against a SPICE netlist, or the circuit of a spec or mask file. */
  public static CrossCheck of(Design drawn, Path file) {
    if (!Netlists.isNetlist(file)) {
      return of(drawn, Design.read(file, drawn.settings()).watchedBy(drawn.monitor()));
    }
    Circuit meant = Netlists.readAgainst(file, drawn);
    return of(drawn, meant, () -> new FunctionComparison(drawn).against(meant));
  }

  private static CrossCheck of(
      Design drawn, Circuit meant, Supplier<FunctionCheck.Result> comparison) {
    List<Mismatch> mismatches = Diagnosis.of(drawn.masks(), meant, drawn.monitor());
    String function = "the function of " + meant.name();
    if (mismatches.isEmpty()) {
      return new CrossCheck(
          mismatches,
          Verdict.EQUIVALENT,
          "The masks compute " + function + ", with the same transistors.");
    }
    FunctionCheck.Result result = comparison.get();
    return new CrossCheck(
        mismatches,
        result.verdict(),
        switch (result.verdict()) {
          case EQUIVALENT -> "The masks compute " + function + ", but their transistors differ.";
          case DIFFERENT -> "The masks do not compute " + function + ": " + result.reason() + ".";
          case UNDECIDED ->
              "It is undecided whether the masks compute %s: %s."
                  .formatted(function, result.reason());
        });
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
