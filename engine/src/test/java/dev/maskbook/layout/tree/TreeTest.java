package dev.maskbook.layout.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TreeTest {
  private static Settings tree(String tech) {
    return Settings.DEFAULT.withTech(tech).withStyle("tree");
  }

  /** They have fan-out, constants, unused inputs, and outputs that are inputs. */
  @Test
  void randomNetworksAreCleanForUsAndForMagic(@TempDir Path folder) {
    int first = Integer.getInteger("first", 0);
    for (int seed = first; seed < first + Integer.getInteger("trees", 24); seed++) {
      RandomNetwork network = new RandomNetwork(seed, 14, 50);
      Design design =
          Design.equations("r" + seed, network.equations())
              .with(tree(seed % 2 == 0 ? "scmos" : "scn3me").withSeed(seed));
      assertThat(design.check().violations()).isEmpty();
      if (seed % 3 == 0) {
        Judges.assertClean(design, folder, seed % 4 < 2 ? "cif" : "gds", network.blif());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"scmos", "scn3me"})
  void constantsWiresAndUnusedInputsGetPorts(String tech, @TempDir Path folder) {
    Design design =
        Design.equations(
                "odd", "input x[0:19]\nzero = 0\none = 1\nsame = x[3]\nagain = x[3]\ny = !x[7]")
            .with(tree(tech));
    Judges.assertClean(design, folder, "cif", null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scmos", "scn3me"})
  void flipFlopsAndTheirLoopsRoute(String tech, @TempDir Path folder) {
    LogicBuilder counter = new LogicBuilder("counter");
    int carry = counter.input(Name.of("enable"));
    for (int bit = 0; bit < 4; bit++) {
      int state = counter.register(Name.of("count" + bit), bit == 0);
      counter.next(state, counter.xor(state, carry));
      counter.output(Name.of("q" + bit), state);
      carry = counter.and(carry, state);
    }
    Judges.assertClean(Design.of(counter.build()).with(tree(tech)), folder, "gds", null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scmos", "scn3me"})
  void foldedTransistorsRoute(String tech, @TempDir Path folder) {
    Design design = Samples.topolog(Samples.MIRROR_ADDER, tree(tech).withWidth("*", 90));
    assertThat(design.circuit().transistors()).allMatch(device -> device.fingers() > 1);
    Judges.assertClean(design, folder, "cif", null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scmos", "scn3me"})
  void passGatesMayShareAnOutput(String tech, @TempDir Path folder) {
    String ladder =
        IntStream.range(0, 10)
            .mapToObj(
                i ->
                    "m# = transmit(a#, s).\nm# = transmit(b#, t).\ny# = compl(m#).\nz# = pass(y#, s).\n"
                        .replace("#", "" + i))
            .collect(Collectors.joining());
    Judges.assertClean(Samples.topolog(ladder, tree(tech)), folder, "cif", null);
  }

  /** The areas are those of the thesis's tables 5.1, 5.2, 5.3 and 5.7. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          equal-by-halves   | FUNC f = ([7:0]BIT a, b) BIT : a = b; f                          | 124620
          equal-by-quarters | FUNC f = ([7:0]BIT a, b) BIT : a = b; f                          | 104850
          ripple            | FUNC f = ([7:0]BIT a, b; BIT c) SO_FAR : ripple_carry(a, b, c); f | 514254
          redundant         | FUNC f = ([7:0]DIGIT a, b) []DIGIT : a + b; f                    | 2279602
          """)
  void theDesignsOfTheThesisAreSmallerThanThere(String sample, String top, double thesisLambda2) {
    String program = Samples.file("engine/src/test/resources/alics/" + sample + ".alics") + top;
    assertThat(
            Design.parse(Source.of("spec", program), "alics", tree("scmos")).masks().areaLambda2())
        .isLessThan(thesisLambda2);
  }

  @Test
  void aSizedDesignMeetsItsGoal() {
    Design design = Design.of(Recursions.ripple(3)).with(tree("scmos"));
    Design sized = design.with(design.settings().withGoal(Goal.reduce(20)));
    assertThat(sized.timing().delayNs()).isLessThanOrEqualTo(0.801 * design.timing().delayNs());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cif", "gds"})
  void theHierarchySurvivesWithEqualSubtreesShared(String suffix, @TempDir Path folder) {
    Design design = Design.of(Recursions.equality(32)).with(tree("scmos"));
    design.export(folder, List.of(suffix));
    Masks read =
        Design.read(
                folder.resolve("same32." + suffix), "same32", Settings.DEFAULT.withTech("scmos"))
            .masks();
    Map<String, Integer> copies = new HashMap<>();
    read.top()
        .walk(Transform.IDENTITY, (cell, where) -> copies.merge(cell.name(), 1, Integer::sum));
    assertThat(copies)
        .containsAllEntriesOf(
            Map.of("same16", 2, "same8", 4, "same4", 8, "same2", 16, "same1", 32, "xor", 32));
  }

  @Test
  void powerIsLeftGroundRightInputsBelowAndOutputsAbove() {
    Design design = Design.of(Recursions.ripple(5)).with(tree("scmos"));
    Box bounds = design.masks().bounds();
    for (Label label : design.masks().top().labels()) {
      int fromEdge =
          switch (label.text().charAt(0)) {
            case 'v' -> label.at().x() - bounds.left();
            case 'g' -> bounds.right() - label.at().x();
            case 'x' -> label.at().y() - bounds.bottom();
            default -> bounds.top() - label.at().y();
          };
      assertThat(design.technology().toLambda(fromEdge)).as(label.text()).isLessThan(5);
    }
    assertThat(design.masks().top().labels()).hasSize(19);
  }

  @Test
  void aDeepRecursionIsUnrolled() {
    Masks masks = Design.of(Recursions.ripple(40)).with(tree("scmos")).masks();
    assertThat(masks.top().depth()).isLessThan(8);
    assertThat(masks.cells()).map(MaskCell::name).contains("extend");
  }

  @Test
  void theSameSeedGivesTheSameMasks() {
    Supplier<String> cif =
        () ->
            CifWriter.write(
                Design.equations("r", new RandomNetwork(5, 14, 80).equations())
                    .with(tree("scmos"))
                    .masks(),
                Samples.PROVENANCE);
    assertThat(cif.get()).isEqualTo(cif.get());
  }
}
