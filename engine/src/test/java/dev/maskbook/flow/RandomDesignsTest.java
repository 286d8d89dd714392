package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RandomDesignsTest {
  private static Design design(long seed) {
    return Design.equations("r" + seed, new RandomNetwork(seed, 14, 30).equations())
        .with(Settings.DEFAULT.withSeed(seed));
  }

  @Test
  void randomNetworksAreCleanForUsAndForMagic(@TempDir Path folder) {
    List<Design> designs =
        LongStream.range(0, Integer.getInteger("maskbook.networks", 50))
            .mapToObj(RandomDesignsTest::design)
            .toList();
    designs.parallelStream().forEach(design -> assertThat(design.check().violations()).isEmpty());
    Judges.requireMagic();
    designs.parallelStream()
        .forEach(
            design -> {
              long seed = design.settings().seed();
              JsonNode verdict =
                  Judges.assertClean(
                      design,
                      folder,
                      seed % 2 == 0 ? "cif" : "gds",
                      new RandomNetwork(seed, 14, 30).blif());
              assertThat(verdict.get("transistors").asInt())
                  .isEqualTo(design.check().extracted().transistors().size());
              assertThat(verdict.get("area_lambda2").asDouble())
                  .isEqualTo(design.masks().areaLambda2());
            });
  }

  @Test
  void aCongestedDesignGetsRoomAndStaysClean(@TempDir Path folder) throws IOException {
    Design design =
        Design.parse(Source.of("dense", Samples.randomPla(1, 10, 6, 60)), "pla", Settings.DEFAULT);
    assertThat(design.layout().routing().addedColumns()).isPositive();
    design.export(folder);
    Judges.assertClean(design, folder, "cif", Files.readString(folder.resolve("dense.blif")));
  }

  @Test
  void morePortsThanTheEdgeHoldsGetRoomToo(@TempDir Path folder) {
    Design design = Design.equations("ports", "input x[0:199]\ny = !x[7]");
    assertThat(design.layout().routing().addedTracks()).isPositive();
    Judges.assertClean(design, folder, "gds", null);
  }
}
