package dev.maskbook.masks;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.Plural;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All our checks on masks: design rules, labels and taps, and against a reference, LVS and
 * function.
 */
public final class MaskCheck {
  /**
   * The violations, which are none for clean masks, and the circuit that the geometry holds.
   *
   * @param nets for each extracted net, its number in the reference, or its own if there was none
   */
  public record Result(List<Violation> violations, Circuit extracted, List<Integer> nets) {
    public boolean isClean() {
      return violations.isEmpty();
    }

    /** The extracted nets that are some of the reference's. */
    public Set<Integer> extractedNets(Collection<Integer> ofReference) {
      return IntStream.range(0, nets.size())
          .filter(net -> ofReference.contains(nets.get(net)))
          .boxed()
          .collect(Collectors.toSet());
    }

    @Override
    public String toString() {
      return extracted.name()
          + ": "
          + (isClean() ? "clean" : Plural.of(violations.size(), "violation"));
    }
  }

  private MaskCheck() {}

  /** Checks the shapes alone, with no regard to nets. */
  public static List<Violation> designRules(Masks masks, Monitor monitor) {
    return DesignRuleCheck.of(new Materials(masks, monitor), monitor);
  }

  /** Checks what can be checked from the masks alone. */
  public static Result of(Masks masks, Monitor monitor) {
    Materials materials = new Materials(masks, monitor);
    Supplier<Extraction.Result> extraction = Parallel.start(materials::extraction);
    List<Violation> rules = DesignRuleCheck.of(materials, monitor);
    return of(extraction.get(), rules);
  }

  private static Result of(Extraction.Result extraction, List<Violation> ofRules) {
    List<Violation> violations = new ArrayList<>(ofRules);
    violations.addAll(extraction.faults());
    return new Result(
        List.copyOf(violations),
        extraction.circuit(),
        IntStream.range(0, extraction.circuit().nets().size()).boxed().toList());
  }

  /**
   * Also checks that the masks hold exactly this circuit and, if there is one, that their
   * transistors compute this logic.
   */
  public static Result against(
      Masks masks, Circuit circuit, @Nullable Logic logic, Monitor monitor) {
    Materials materials = new Materials(masks, monitor);
    Supplier<Lvs.Result> comparison =
        Parallel.start(() -> Lvs.of(materials.extraction().circuit(), circuit, monitor));
    // Masks do not name their registers. The circuit does, and LVS compares the two.
    Optional<Supplier<FunctionCheck.Result>> proof =
        Optional.ofNullable(logic)
            .map(
                wanted ->
                    Parallel.start(
                        () ->
                            FunctionCheck.of(
                                wanted.isSequential() ? circuit : materials.extraction().circuit(),
                                wanted,
                                monitor)));
    List<Violation> rules = DesignRuleCheck.of(materials, monitor);
    Extraction.Result extraction = materials.extraction();
    Result alone = of(extraction, rules);
    List<Violation> violations = new ArrayList<>(alone.violations());
    Lvs.Result lvs = comparison.get();
    lvs.differences()
        .forEach(difference -> violations.add(new Violation("lvs", difference, masks.bounds())));
    if (!lvs.matches()) {
      for (Mismatch mismatch : Diagnosis.of(materials, extraction, circuit, lvs, monitor)) {
        if (!mismatch.violation().rule().equals("lvs")) {
          violations.add(new Violation("lvs", mismatch.toString(), mismatch.violation().place()));
        }
      }
    }
    if (proof.isPresent()) {
      FunctionCheck.Result function = proof.get().get();
      if (function.verdict() != Verdict.EQUIVALENT) {
        violations.add(new Violation("function", function.reason(), masks.bounds()));
      }
    }
    return new Result(List.copyOf(violations), alone.extracted(), lvs.nets());
  }
}
