package dev.maskbook.layout.tree;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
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
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeTest {
  private static Settings tree(String tech) {
    return Settings.DEFAULT.withTech(tech).withStyle("tree");
  }

  /** Magic's rules and netgen's comparison, and the extracted switches against some logic. */
  private static void judge(Design design, Path folder, String suffix, String blif) {
    design.export(folder);
    List<Object> options =
        new ArrayList<>(
            List.of("--deck", design.technology().name(), "--spice", design.name() + ".spice"));
    if (blif != null) {
      options.addAll(
          List.of("--blif", Judges.write(folder.resolve(design.name() + "-reference.blif"), blif)));
    }
    JsonNode verdict =
        Judges.masks(folder.resolve(design.name() + "." + suffix), options.toArray());
    assertThat(verdict.get("clean").asBoolean()).as(design.name() + verdict).isTrue();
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
        judge(design, folder, seed % 4 < 2 ? "cif" : "gds", network.blif());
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
    judge(design, folder, "cif", null);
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
    judge(Design.of(counter.build()).with(tree(tech)), folder, "gds", null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scmos", "scn3me"})
  void foldedTransistorsRoute(String tech, @TempDir Path folder) {
    Design design = Samples.topolog(Samples.MIRROR_ADDER, tree(tech).withWidth("*", 90));
    assertThat(design.circuit().transistors()).allMatch(device -> device.fingers() > 1);
    judge(design, folder, "cif", null);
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
