package dev.maskbook.formats.drafts;

import static dev.maskbook.testing.GdsRecords.array;
import static dev.maskbook.testing.GdsRecords.box;
import static dev.maskbook.testing.GdsRecords.cell;
import static dev.maskbook.testing.GdsRecords.library;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.cli.Main;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small files that ask for very much go through {@code check} in a heap of 512 MB. */
class BudgetTest {
  @TempDir Path folder;

  /** Checks each file, and prints its exit status and all that it says on one line. */
  static final class Checker {
    public static void main(String[] files) {
      for (String file : files) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said);
        int status = Main.run(List.of("check", file), out, out);
        out.flush();
        System.out.println(status + " " + said.toString().replace('\n', ' '));
      }
    }
  }

  private final Map<String, String> expected = new LinkedHashMap<>();

  private static String repeated(int times, IntFunction<String> part) {
    return IntStream.rangeClosed(1, times).mapToObj(part).collect(Collectors.joining());
  }

  private void cif(String text, String outcome) {
    String file = expected.size() + ".cif";
    Judges.write(folder.resolve(file), "L CMF;" + text + "E");
    expected.put(file, outcome);
  }

  private void gds(String cells, String outcome) throws IOException {
    String file = expected.size() + ".gds";
    Files.write(folder.resolve(file), library(cells));
    expected.put(file, outcome);
  }

  private static String refusal(String what) {
    return "^2 .*(line|byte) \\d+.*passes the limit of [\\d,]+ " + what;
  }

  @Test
  void bombsAreRefusedAndWhatIsMerelyBadIsReported() throws IOException {
    String leaf = "DS 0; B 90 90 45 45; DF;";
    cif(
        leaf + repeated(90, i -> "DS " + i + ";" + ("C " + (i - 1) + ";").repeat(2) + "DF;"),
        refusal("shapes"));
    cif(repeated(9000, i -> "DS " + i + "; C " + (i + 1) + "; DF;"), refusal("levels"));
    cif(leaf + repeated(300, i -> "DS " + i + "; C " + (i - 1) + "; DF;"), refusal("levels"));
    cif(repeated(100_001, i -> "DS" + i + ";DF;"), refusal("cells"));
    cif(leaf + "C0;".repeat(1_000_001), refusal("placed cells"));
    cif("P" + " 0 0".repeat(1_000_001) + ";", refusal("points"));
    cif("94 " + "x".repeat(70_000) + " 0 0;", refusal("characters"));
    cif("(".repeat(100_000), "^2 .*never closed");
    // A comb whose teeth all differ in length.
    cif("P 0 0" + repeated(50_000, i -> tooth(4 * i, i)) + " 200002 -9 0 -9;", refusal("slices"));
    cif(
        repeated(
            5000,
            i -> "L CAA; B 90 4000000 " + 300 * i + " 0; L CPG; B 4000000 60 0 " + 300 * i + ";"),
        refusal("crossings"));
    String square = cell("a", box(49, 30, 30));
    gds(square + cell("b", array("a", 32767, 32767, 60)), refusal("placed cells"));
    gds(
        square + cell("b", array("a", 300, 300, 1)) + cell("c", array("b", 300, 300, 1)),
        refusal("shapes"));
    gds(square + cell("b", array("a", 2, 2, 1 << 29)), refusal("nm from"));
    // Specks of 10 nm, each of which is too close to thousands of others.
    gds(
        cell("a", box(49, 1, 1)) + cell("b", array("a", 300, 300, 2)),
        "^1 .*more places are not listed");
    List<String> said =
        Judges.run(folder, Judges.java(Checker.class, expected.keySet().toArray()).toArray())
            .output()
            .lines()
            .toList();
    assertThat(said).hasSameSizeAs(expected.values());
    Iterator<String> lines = said.iterator();
    expected.forEach((file, outcome) -> assertThat(lines.next()).as(file).containsPattern(outcome));
  }

  private static String tooth(int x, int length) {
    return String.format(Locale.ROOT, " %1$d 0 %1$d %3$d %2$d %3$d %2$d 0", x, x + 2, length);
  }
}
