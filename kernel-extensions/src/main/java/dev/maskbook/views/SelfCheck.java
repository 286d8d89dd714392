package dev.maskbook.views;

import static java.util.Objects.requireNonNull;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.sweep.Digest;
import dev.maskbook.source.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The claims by which a student checks an exercise. One that does not hold shows a hint, and is no
 * error, so a lab runs to its end before it is solved. Only while nbgrader runs the notebook is it
 * an error, since that is how nbgrader tells that a cell earns no points.
 */
public final class SelfCheck {
  private record Claim(String text, boolean holds, String hint) {}

  private static final boolean MARKING = System.getenv("NBGRADER_EXECUTION") != null;
  private static final MathContext SEALED_DIGITS = new MathContext(2);
  private static final int SEAL_LENGTH = 12;

  private final String title;
  private final List<Claim> claims;

  private SelfCheck(String title, List<Claim> claims) {
    this.title = title;
    this.claims = claims;
  }

  /** A check without claims, which has not passed. */
  public static SelfCheck of(String title) {
    return new SelfCheck(title, List.of());
  }

  /** This check with one more claim. */
  public SelfCheck that(String claim, boolean holds, String hint) {
    Claim added = new Claim(claim, holds, hint);
    SelfCheck longer =
        new SelfCheck(title, Stream.concat(claims.stream(), Stream.of(added)).toList());
    if (MARKING && !holds) {
      throw new InputException(longer.toString());
    }
    return longer;
  }

  /** For a claim that an unfinished answer may not even get to: a refusal becomes the hint. */
  public SelfCheck that(String claim, BooleanSupplier holds, String hint) {
    boolean found;
    try {
      found = holds.getAsBoolean();
    } catch (InputException refused) {
      return that(claim, false, refused.diagnostic().message());
    }
    return that(claim, found, hint);
  }

  /** Claims that a number is within a share of the right one, which the hint does not give. */
  public SelfCheck near(String claim, double answer, double right, double share, String hint) {
    return that(claim, Math.abs(answer - right) <= share * Math.abs(right), hint);
  }

  /**
   * Claims that a number is right to two significant digits. The check's code holds only the {@link
   * #seal} of the right one, so a student who reads it learns nothing.
   */
  public SelfCheck sealed(String claim, double answer, String seal, String hint) {
    return that(claim, Double.isFinite(answer) && seal(answer).equals(seal), hint);
  }

  /** A hash of a number's first two significant digits, for {@link #sealed}. */
  public static String seal(double right) {
    String digits =
        BigDecimal.valueOf(right).round(SEALED_DIGITS).stripTrailingZeros().toPlainString();
    return Digest.of(digits).substring(0, SEAL_LENGTH);
  }

  /**
   * Claims that the transistors in a design's masks compute these equations, for all values of up
   * to 16 inputs. The hint is the first case in which they do not.
   */
  public SelfCheck computes(Design design, String equations) {
    Design meant = Design.equations("wanted", equations);
    Simulation wanted = Simulation.of(meant, "");
    Optional<String> fault;
    try {
      Simulation found =
          Simulation.of(design, "", Simulation.Options.DEFAULT.withLevel(Level.MASKS));
      fault = difference(wanted, found, meant.logic().inputs().size());
    } catch (InputException refused) {
      fault = Optional.of(refused.diagnostic().message());
    }
    return that(
        "The masks compute " + equations.strip().replaceAll("\\s*\\R\\s*", "; "),
        fault.isEmpty(),
        fault.orElse(""));
  }

  private static Optional<String> difference(Simulation wanted, Simulation found, int inputBits) {
    if (!wanted.isTruthTable()) {
      throw new InputException("The equations have too many inputs to try every case.");
    }
    if (!found.isTruthTable()
        || !Set.copyOf(found.signals()).equals(Set.copyOf(wanted.signals()))) {
      return Optional.of(
          "The ports should be %s, but are %s."
              .formatted(String.join(", ", wanted.signals()), String.join(", ", found.signals())));
    }
    List<String> inputs = new ArrayList<>();
    for (int bits = 0; bits < inputBits; ) {
      String input = wanted.signals().get(inputs.size());
      inputs.add(input);
      bits += wanted.bits(input).get(0).length();
    }
    List<String> outputs = wanted.signals().subList(inputs.size(), wanted.signals().size());
    Map<String, String> actual = cases(found, inputs, outputs);
    for (Map.Entry<String, String> right : cases(wanted, inputs, outputs).entrySet()) {
      String given = actual.getOrDefault(right.getKey(), "nothing");
      if (!given.equals(right.getValue())) {
        return Optional.of(
            right.getKey() + " should give " + right.getValue() + ", but gives " + given + ".");
      }
    }
    return Optional.empty();
  }

  /** From each case of the inputs to its outputs, both as text. */
  private static Map<String, String> cases(
      Simulation table, List<String> inputs, List<String> outputs) {
    Map<String, List<String>> columns =
        table.signals().stream().collect(Collectors.toMap(signal -> signal, table::values));
    BiFunction<List<String>, Integer, String> text =
        (signals, row) ->
            signals.stream()
                .map(signal -> signal + "=" + requireNonNull(columns.get(signal)).get(row))
                .collect(Collectors.joining(" "));
    Map<String, String> cases = new LinkedHashMap<>();
    for (int row = 0; row < table.steps().size(); row++) {
      cases.put(text.apply(inputs, row), text.apply(outputs, row));
    }
    return cases;
  }

  /** Whether there are claims, and all hold. */
  public boolean passed() {
    return !claims.isEmpty() && claims.stream().allMatch(Claim::holds);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(title + (passed() ? ": solved" : ": not solved yet"));
    for (Claim claim : claims) {
      text.append(claim.holds() ? "\n✓ " : "\n✗ ").append(claim.text());
      text.append(claim.holds() ? "." : ". Hint: " + claim.hint());
    }
    return text.toString();
  }
}
