package dev.maskbook.masks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Nand;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeededFaultsTest {
  private static final Logic NAND = Samples.logic("eqn", "y = !(a*b)");

  private static String faults(Masks masks, int length, Logic logic) {
    return MaskCheck.against(masks, Nand.circuit(length), logic, Monitor.NONE).violations().stream()
        .map(violation -> violation.describe(Samples.SCN3ME) + "\n")
        .collect(Collectors.joining());
  }

  private static String faults(String edits, List<Label> labels) {
    return faults(Nand.masks(Nand.edited(Nand.shapes(), edits), labels, List.of(0)), 2, NAND);
  }

  @Test
  void theCorrectGateIsClean() {
    assertThat(faults("none", Nand.labels())).isEmpty();
    assertThat(faults("extra metal1 35.5 4 39 9", Nand.labels())).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          narrow wire             | y1 metal1 9 16 11 42; head metal1 8 42 12 46 | rule 7.1: metal1 must be at least 3 λ wide, at (9, 16) to (11, 42)
          metal spacing           | extra metal1 22 5 30 8                       | rule 7.2
          narrow poly             | ga poly 5 8 6 50                             | rule 3.1
          short gate overhang     | ga poly 5 9 7 50                             | rule 3.3
          narrow metal3           | extra metal3 0 0 4 20                        | rule 15.1
          short a-y               | extra metal1 3 28 10 32                      | ports A and Y are on one net
          short vdd-gnd           | extra metal1 36 0 40 58                      | ports Vdd and GND are on one net
          open output             | y1 metal1 8 20 12 46                         | topology differs
          missing via             | v1                                           | topology differs
          no well tap             | ntap; ntapsel; ntapcut                       | a well has no tap
          well tap without a cut  | ntapcut                                      | a well has no tap
          no substrate tap        | ptap; ptapsel; ptapcut                       | the substrate has no tap
          wrong width             | ndiff active 0 10 20 17                      | sizes differ: n
          select too tight        | nsel nselect -1 8 22 20                      | rule 4.2
          active without select   | extra active 34 20 40 26                     | rule 4.2
          well too tight          | well nwell -4 34 26 62                       | rule 2.3
          oversized cut           | c1 active-contact 1 12 3 15                  | rule 6.1
          stray via               | extra via1 37 39 39 41                       | rule 8.3
          off grid                | extra metal1 36 4 39.2 9                     | rule grid
          contact across selects  | t active 32 20 40 24; s nselect 30 18 36 26; u pselect 36 18 42 26; c active-contact 35 21 37 23 | rule 4.3
          row of poly contacts    | p poly 50 0 60 4; c poly-contact 51 1 53 3; d poly-contact 56 1 58 3; t active 50 5 60 9 | rule 5.7.b
          contact beside poly     | t active 50 0 54 4; c active-contact 51 1 53 3; p poly 50 4.5 60 7 | rule 6.6
          row of active contacts  | t active 50 0 60 4; c active-contact 51 1 53 3; d active-contact 56 1 58 3; p poly 50 5 60 7 | rule 6.7.b
          metal2 spacing          | extra metal2 34 12 38 32                     | rule 9.2
          well spacing            | extra nwell 31 34 45 62                      | rule 1.3
          no transistors          | ga; gb                                       | nothing drives the output y
          cuts too close          | c2 active-contact 1 41 3 43; extra active-contact 1 44 3 46; leg1 metal1 0 40 4 54 | rule 6.3
          open hidden by the well | vdd metal1 -2 54 20 58; extra metal1 28 54 40 58; well nwell -6 34 40 62; t active 32 54 36 58; s nselect 30 52 38 60; c active-contact 33 55 35 57 | a well tap is not wired to vdd
          """)
  void faultsInTheShapes(String title, String edits, String expected) {
    assertThat(faults(edits, Nand.labels())).contains(expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          open hidden by equal labels | v1 | A 3 30 metal1; B 17 30 metal1; Y 30 30 metal3; Y 10 30 metal1; vdd 30 56 metal1; gnd 30 2 metal1 | label Y is on two nets
          supplies swapped         | none | A 3 30 metal1; B 17 30 metal1; Y 30 30 metal3; gnd 30 56 metal1; vdd 30 2 metal1 | tap is not wired
          inputs swapped           | none | B 3 30 metal1; A 17 30 metal1; Y 30 30 metal3; vdd 30 56 metal1; gnd 30 2 metal1 | topology differs
          input and output swapped | none | Y 3 30 metal1; B 17 30 metal1; A 30 30 metal3; vdd 30 56 metal1; gnd 30 2 metal1 | a stage drives the input A
          port renamed             | none | Q 3 30 metal1; B 17 30 metal1; Y 30 30 metal3; vdd 30 56 metal1; gnd 30 2 metal1 | the masks lack a
          label on the wrong layer | none | A 3 30 metal2; B 17 30 metal1; Y 30 30 metal3; vdd 30 56 metal1; gnd 30 2 metal1 | label A does not lie
          """)
  void faultsInTheLabels(String title, String edits, String labels, String expected) {
    assertThat(faults(edits, Nand.labels(labels))).contains(expected);
  }

  @Test
  void faultsBetweenInstancesAndInTheReference() {
    Masks good = Nand.masks(Nand.shapes(), Nand.labels(), List.of(0));
    assertThat(faults(Nand.masks(Nand.shapes(), Nand.labels(), List.of(0, 43)), 2, NAND))
        .contains("rule 7.2");
    assertThat(faults(good, 3, NAND)).contains("sizes differ");
    assertThat(faults(good, 2, Samples.logic("eqn", "y = !(a + b)")))
        .contains("output y is wrong when a=");
  }

  /**
   * Moves an edge or adds a box at random. Most changes break a rule; both checkers must say the
   * same of each.
   */
  @Test
  void agreesWithMagicOnRandomChanges(@TempDir Path folder) {
    Judges.requireMagic();
    List<String> verdicts =
        LongStream.range(0, Long.getLong("changes", 120))
            .parallel()
            .mapToObj(
                seed -> {
                  Random random = new Random(new SplittableRandom(seed).nextLong());
                  Map<String, Nand.Shape> shapes = Nand.shapes();
                  String name = List.copyOf(shapes.keySet()).get(random.nextInt(shapes.size()));
                  Nand.Shape old = shapes.get(name);
                  Box box = old.box();
                  int[] sides = {box.left(), box.bottom(), box.right(), box.top()};
                  sides[random.nextInt(4)] += 150 * (random.nextInt(17) - 8);
                  Box changed =
                      Box.spanning(new Point(sides[0], sides[1]), new Point(sides[2], sides[3]));
                  Box added =
                      Transform.shift(300 * random.nextInt(40), 300 * random.nextInt(60))
                          .apply(
                              new Box(
                                  0,
                                  0,
                                  300 * (2 + random.nextInt(4)),
                                  300 * (2 + random.nextInt(4))));
                  boolean adds = random.nextBoolean();
                  shapes.put(
                      adds ? "extra" : name, new Nand.Shape(old.layer(), adds ? added : changed));
                  Masks masks = Nand.masks(shapes, Nand.labels(), List.of(0));
                  List<Violation> ours =
                      MaskCheck.of(masks, Monitor.NONE).violations().stream()
                          .filter(violation -> Character.isDigit(violation.rule().charAt(0)))
                          .toList();
                  JsonNode theirs =
                      Judges.masks(
                          Judges.write(
                              folder.resolve(seed + ".cif"),
                              CifWriter.write(masks, Samples.PROVENANCE)));
                  // The judge stops with an error when a tap's cut loses its metal, which we must
                  // find faulty.
                  if (ours.isEmpty() == (theirs.path("drc_errors").asInt(1) == 0)) {
                    return ours.isEmpty() ? "clean" : "faulty";
                  }
                  return (adds ? "extra " + old.layer() + " " + added : name + " " + changed)
                      + ": "
                      + ours
                      + ", but "
                      + theirs.get("drc_reasons")
                      + "\n";
                })
            .toList();
    assertThat(Set.copyOf(verdicts)).containsOnly("clean", "faulty");
  }
}
