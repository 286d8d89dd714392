package dev.maskbook.testing;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Specs and small conveniences that several tests share. */
public final class Samples {
  public static final Technology SCN3ME = TechnologyReader.named("scn3me");
  public static final Provenance PROVENANCE = new Provenance("test", "scn3me", "none", "rows", 1);
  public static final String FULL_ADDER = "sum = a ^ b ^ c\ncarry = a*b + c*(a + b)\n";

  public static final String MIRROR_ADDER =
      """
      no_carry = compl(or(and(a, b), and(ci, or(a, b)))).
      no_sum = compl(or(and(a, b, ci), and(no_carry, or(a, b, ci)))).
      co = compl(no_carry).
      s = compl(no_sum).
      """;

  private Samples() {}

  public static Design topolog(String text, Settings settings) {
    return Design.parse(Source.of("spec", text), "topo", settings);
  }

  public static Logic logic(String format, String text) {
    return Design.parse(Source.of("spec", text), format, Settings.DEFAULT).logic();
  }

  /** Each output's values as 0s and 1s, with the first input changing fastest. */
  public static List<String> columns(Logic logic) {
    return IntStream.range(0, logic.outputs().size())
        .mapToObj(
            output ->
                IntStream.range(0, 1 << logic.inputs().size())
                    .mapToObj(
                        pattern -> RandomNetwork.evaluate(logic, pattern).get(output) ? "1" : "0")
                    .collect(Collectors.joining()))
        .toList();
  }

  /** The text of a file in the repository. */
  public static String file(String path) {
    return UserFiles.text(Judges.HOME.resolve(path)).text();
  }

  /** A PLA with so many random rows, which is dense with wires. */
  public static String randomPla(long seed, int inputs, int outputs, int rows) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(".i " + inputs + "\n.o " + outputs + "\n");
    for (int row = 0; row < rows; row++) {
      random.ints(inputs, 0, 3).forEach(i -> text.append("01-".charAt(i)));
      random.ints(outputs, 0, 3).forEach(i -> text.append("100".charAt(i)));
      text.append('\n');
    }
    return text.toString();
  }
}
