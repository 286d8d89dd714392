package dev.maskbook.masks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.geometry.Box;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.testing.Nand;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DiagnosisTest {
  private static final int SEEDS = Integer.getInteger("faults", 12);

  /** Clean masks, flat, with the circuit's name for the net of any shape. */
  private static final class Victim {
    final Design design;
    final Extraction.Result extraction;
    final Map<Layer, List<Box>> boxes = new TreeMap<>();

    Victim(Design design) {
      this.design = design;
      extraction = Extraction.of(new Materials(design.masks(), Monitor.NONE), Monitor.NONE);
      Samples.SCN3ME.layers().stream()
          .forEach(layer -> boxes.put(layer, design.masks().region(layer).boxes()));
    }

    String net(Layer layer, Box box) {
      int net = extraction.netAt().applyAsInt(layer, box);
      return net < 0 ? "" : design.circuit().nets().get(design.check().nets().get(net)).text();
    }

    /** Takes a via or a poly contact away, and returns the fault that this should be. */
    Seeded open(Random random) {
      Layer layer =
          random.nextBoolean() ? Samples.SCN3ME.pinVia() : Samples.SCN3ME.layer(Role.POLY_CONTACT);
      Box cut = boxes.get(layer).remove(random.nextInt(boxes.get(layer).size()));
      return new Seeded("open " + List.of(net(Samples.SCN3ME.cellMetal(), cut)), cut);
    }

    /** Fills the gap between two neighbouring wires, if that touches no third. */
    Seeded bridge(Random random) {
      while (true) {
        Layer layer =
            random.nextBoolean() ? Samples.SCN3ME.cellMetal() : Samples.SCN3ME.crossMetal();
        List<Box> wires = design.masks().region(layer).boxes();
        Box a = wires.get(random.nextInt(wires.size()));
        List<Box> near =
            wires.stream()
                .filter(b -> a.isCloserThan(6 * design.technology().lambdaNm(), b))
                .toList();
        Box gap = a.between(near.get(random.nextInt(near.size())));
        Box bridge =
            Box.spanning(gap.centre(), gap.centre())
                .grow(Math.min(gap.width(), gap.height()) / 2 + 1);
        List<String> nets =
            design.masks().region(layer).boxesIn(bridge).stream()
                .map(box -> net(layer, box))
                .distinct()
                .sorted()
                .toList();
        if (nets.size() == 2
            && !nets.contains("")
            && nets.equals(
                design.masks().region(layer).boxesIn(bridge.grow(1)).stream()
                    .map(box -> net(layer, box))
                    .distinct()
                    .sorted()
                    .toList())) {
          boxes.get(layer).add(bridge);
          return new Seeded("short " + nets, bridge);
        }
      }
    }

    Masks masks() {
      MaskCell.Builder cell = new MaskCell.Builder("victim");
      boxes.forEach((layer, list) -> list.forEach(box -> cell.add(layer, box)));
      design.masks().top().labels().forEach(cell::add);
      return new Masks(design.technology(), cell.build());
    }
  }

  private record Seeded(String name, Box place) {}

  private static Stream<Design> designs() {
    StringBuilder ripple = new StringBuilder();
    for (int i = 0; i < 6; i++) {
      ripple.append(
          "s%1$d = a%1$d ^ b%1$d ^ c%1$d\nc%2$d = a%1$d*b%1$d + c%1$d*(a%1$d + b%1$d)\n"
              .formatted(i, i + 1));
    }
    return Stream.of(
        Samples.topolog(Samples.MIRROR_ADDER, Settings.DEFAULT),
        Design.equations("ripple", ripple.toString()),
        Design.parse(Source.of("dense", Samples.randomPla(3, 6, 3, 14)), "pla", Settings.DEFAULT));
  }

  private static String name(Mismatch mismatch) {
    return mismatch.violation().rule() + " " + mismatch.nets();
  }

  @ParameterizedTest
  @MethodSource("designs")
  void namesAndPlacesOneSeededFault(Design design) {
    assertThat(Diagnosis.of(design.masks(), design.circuit(), Monitor.NONE)).isEmpty();
    int placed = 0;
    int faulty = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Victim victim = new Victim(design);
      Seeded fault = seed % 2 == 0 ? victim.open(random) : victim.bridge(random);
      List<Mismatch> found = Diagnosis.of(victim.masks(), design.circuit(), Monitor.NONE);
      // A wire with a second way round is not opened by the loss of one cut.
      if (seed % 2 == 1 || !found.isEmpty()) {
        assertThat(found).as("seed " + seed).map(DiagnosisTest::name).containsExactly(fault.name());
        faulty++;
        placed += found.get(0).violation().place().touches(fault.place()) ? 1 : 0;
      }
    }

    assertThat(faulty).isGreaterThan(SEEDS * 3 / 4);
    assertThat(placed).isGreaterThanOrEqualTo(faulty / 2);
  }

  @ParameterizedTest
  @MethodSource("designs")
  void namesAnOpenAndAShortAtOnce(Design design) {
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Victim victim = new Victim(design);
      List<String> seeded = List.of(victim.open(random).name(), victim.bridge(random).name());
      List<String> found =
          Diagnosis.of(victim.masks(), design.circuit(), Monitor.NONE).stream()
              .map(DiagnosisTest::name)
              .toList();
      if (!found.equals(seeded)) {
        wrong.add(seeded + " seen as " + found + "\n");
      }
    }
    // The search is not exhaustive, and two faults side by side can lead it astray.
    assertThat(wrong).hasSizeLessThanOrEqualTo(1 + SEEDS / 100);
  }

  private static List<String> ofNand(String edits, String labels, int length) {
    return Diagnosis.of(
            Nand.masks(
                Nand.edited(Nand.shapes(), edits),
                labels.isEmpty() ? Nand.labels() : Nand.labels(labels),
                List.of(0)),
            Nand.circuit(length),
            Monitor.NONE)
        .stream()
        .map(Mismatch::toString)
        .toList();
  }

  @Test
  void wordsEachKindOfDifference() {
    String rest = "vdd 30 56 metal1; gnd 30 2 metal1";
    assertThat(ofNand("v1", "", 2))
        .containsExactly(
            "net y is open: it is in 2 pieces, and the rest does not reach the label Y");
    assertThat(ofNand("extra metal1 36 0 40 58", "", 2))
        .containsExactly("nets gnd and vdd are shorted");
    assertThat(ofNand("none", "B 3 30 metal1; A 17 30 metal1; Y 30 30 metal3; " + rest, 2))
        .singleElement()
        .asString()
        .startsWith("nets a and b are exchanged at the gate of n");
    assertThat(ofNand("none", "Q 3 30 metal1; B 17 30 metal1; Y 30 30 metal3; " + rest, 2))
        .containsExactly("the circuit has no port Q", "the masks have no label a");
    assertThat(ofNand("none", "", 3)).hasSize(4).contains("p1 is 8/2 λ, not 8/3 λ");
    assertThat(ofNand("ga; gb", "", 2))
        .anyMatch(line -> line.startsWith("the masks lack transistor p1"));
  }
}
