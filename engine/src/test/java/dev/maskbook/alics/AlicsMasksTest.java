package dev.maskbook.alics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Three programs down to masks, which Magic and netgen compare with logic written by other means.
 */
class AlicsMasksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"ripple8", "equals8", "rotate"})
  void theMasksAreCleanAndComputeTheReference(String name) {
    Design design =
        Design.read(Judges.HOME.resolve("engine/src/test/resources/alics/" + name + ".alics"));
    assertThat(design.warnings()).isEmpty();
    Judges.assertClean(design, folder, "cif", reference(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ripple8", "equals8", "rotate"})
  void soAreTheirTreesOnBothTechnologies(String name) {
    for (String tech : List.of("scn3me", "scmos")) {
      Design design =
          Design.read(
              Judges.HOME.resolve("engine/src/test/resources/alics/" + name + ".alics"),
              name,
              Settings.DEFAULT.withTech(tech).withStyle("tree"));
      Judges.assertClean(design, folder.resolve(tech), "gds", reference(name));
    }
  }

  @Test
  void theTopCanBeChosenByName() {
    Source source =
        Source.of(
            "spec",
            Chip.sample("ripple")
                + "FUNC one = (BIT a) BIT : NOT a; FUNC two = (BIT a, b) BIT : a OR b; one");
    assertThat(Design.parse(source, "alics", Settings.DEFAULT.withTop("two")).logic().inputs())
        .hasSize(2);
    assertThatThrownBy(
            () -> Design.parse(source, "alics", Settings.DEFAULT.withTop("twoo")).logic())
        .hasMessageContaining("Did you mean 'two'?");
  }

  private static String reference(String name) {
    StringBuilder blif = new StringBuilder(".model " + name + "\n");
    switch (name) {
      case "ripple8" -> {
        blif.append(
            ".inputs cin"
                + bus("a", 8)
                + bus("b", 8)
                + "\n.outputs"
                + bus("out", 9)
                + "\n.names cin c0\n1 1\n.names c8 out[8]\n1 1\n");
        for (int i = 0; i < 8; i++) {
          String names = ".names a[" + i + "] b[" + i + "] c" + i;
          blif.append(
              names
                  + " out["
                  + i
                  + "]\n100 1\n010 1\n001 1\n111 1\n"
                  + names
                  + " c"
                  + (i + 1)
                  + "\n11- 1\n1-1 1\n-11 1\n");
        }
      }
      case "equals8" -> {
        blif.append(
            ".inputs"
                + bus("a", 8)
                + bus("b", 8)
                + "\n.outputs out\n.names"
                + bus("e", 8)
                + " out\n11111111 1\n");
        IntStream.range(0, 8)
            .forEach(
                i -> blif.append(".names a[" + i + "] b[" + i + "] e[" + i + "]\n00 1\n11 1\n"));
      }
      default -> {
        blif.append(".inputs" + bus("x", 8) + bus("n", 2) + "\n.outputs" + bus("out", 8) + "\n");
        for (int i = 0; i < 8; i++) {
          blif.append(".names n[1] n[0]");
          IntStream.range(i, i + 4).forEach(bit -> blif.append(" x[" + bit % 8 + "]"));
          blif.append(" out[" + i + "]\n001--- 1\n01-1-- 1\n10--1- 1\n11---1 1\n");
        }
      }
    }
    return blif + ".end\n";
  }

  private static String bus(String name, int bits) {
    return IntStream.range(0, bits)
        .mapToObj(i -> " " + name + "[" + i + "]")
        .collect(Collectors.joining());
  }
}
