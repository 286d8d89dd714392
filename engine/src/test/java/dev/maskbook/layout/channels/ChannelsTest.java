package dev.maskbook.layout.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.Label;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.RandomTopolog;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelsTest {
  private static final int SEEDS = Integer.getInteger("maskbook.channels.seeds", 24);
  private static final int JUDGED = Integer.getInteger("maskbook.channels.judged", 3);

  private static Settings channels(String technology) {
    return Settings.DEFAULT.withTech(technology).withStyle("channels");
  }

  private static void judge(Design design, Path folder, Object... options) {
    design.export(folder);
    JsonNode verdict =
        Judges.masks(
            folder.resolve(design.name() + ".cif"),
            Stream.concat(
                    Stream.of(
                        "--spice", design.name() + ".spice", "--deck", design.technology().name()),
                    Arrays.stream(options))
                .toArray());
    assertThat(verdict.get("clean").asBoolean()).as(verdict.toString()).isTrue();
  }

  private static Point port(Design design, String label) {
    return design.masks().top().labels().stream()
        .filter(each -> each.text().equals(label))
        .map(Label::at)
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scmos", "scn3me"})
  void theMirrorAdderKeepsItsEdgesAndPassesTheJudges(String technology, @TempDir Path folder) {
    Design design =
        Samples.topolog(
            Samples.MIRROR_ADDER + "leftEdge([a, b]). bottomEdge(ci). topEdge(co). rightEdge(s).",
            channels(technology));
    Box inner = design.masks().bounds().grow(-3 * design.technology().lambdaNm());
    assertThat(design.circuit().transistors()).hasSize(28);
    assertThat(List.of(port(design, "a").x(), port(design, "b").x()))
        .allMatch(x -> x < inner.left());
    assertThat(port(design, "s").x()).isGreaterThan(inner.right());
    assertThat(port(design, "ci").y()).isLessThan(inner.bottom());
    assertThat(port(design, "co").y()).isGreaterThan(inner.top());
    assertThat(design.masks().region(Samples.SCN3ME.metal(2)).isEmpty()).isTrue();
    String reference =
        BlifWriter.write(
            Samples.logic("eqn", "s = a^b^ci; co = a*b + ci*(a+b)"), Samples.PROVENANCE);
    judge(design, folder, "--blif", Judges.write(folder.resolve("reference.blif"), reference));
  }

  @Test
  void denseLogicIsDrawnInChannelsByDefaultOnTwoMetals(@TempDir Path folder) {
    Design design =
        Design.parse(
            Source.of("dense", Samples.randomPla(1, 7, 5, 24)),
            "pla",
            Settings.DEFAULT.withTech("scmos"));
    assertThat(design.style()).isEqualTo("channels");
    assertThat(design.layout().routing().rows()).isGreaterThan(3);
    judge(design, folder, "--blif", design.name() + ".blif");
  }

  @Test
  void neighbouringRowsShareTheirRails() {
    Design design =
        Samples.topolog(
            "use(standard). rippleAdder(4, a, b, ci, s, co). rows(4).", channels("scmos"));
    Box bounds = design.masks().bounds();
    Technology technology = design.technology();
    Box middle =
        new Box(bounds.centre().x(), bounds.bottom(), bounds.centre().x() + 1, bounds.top());
    assertThat(design.masks().region(Role.NWELL).and(Region.of(middle)).boxes()).hasSize(2);
    assertThat(design.masks().region(Samples.SCN3ME.cellMetal()).boxes())
        .filteredOn(box -> box.height() == technology.railNm() && box.width() > bounds.width() / 2)
        .hasSize(5);
  }

  @Test
  void pairedAndFedSignalsLineUpAcrossTheModule() {
    Design design =
        Samples.topolog(
            Samples.MIRROR_ADDER + "pairedSignals(ci, co). feed(a). feed(spare). rows(2).",
            Settings.DEFAULT);
    assertThat(design.style()).isEqualTo("channels");
    assertThat(port(design, "ci").x()).isEqualTo(port(design, "co").x());
    assertThat(port(design, "ci").y()).isLessThan(port(design, "co").y());
    for (String fed : List.of("a", "spare")) {
      Region net = design.shapes(List.of(design.circuit().port(fed)));
      Box bounds = design.masks().bounds();
      assertThat(List.of(bounds.bottom() + 2, bounds.top() - 2))
          .allMatch(y -> net.covers(Box.square(new Point(port(design, fed).x(), y), 2)));
    }
  }

  @Test
  void aChainIsCutAlongItsLength() {
    StringBuilder chain = new StringBuilder("rows(1).\n");
    List<Integer> stages = IntStream.range(0, 60).boxed().collect(Collectors.toList());
    Collections.shuffle(stages, new Random(1));
    stages.forEach(i -> chain.append("s(" + (i + 1) + ") = compl(s(" + i + ")).\n"));
    // In the shuffled order, about 30 nets would pass the middle.
    assertThat(
            Samples.topolog(chain.toString(), channels("scmos")).layout().routing().addedTracks())
        .isLessThanOrEqualTo(5);
  }

  @Test
  void oneSeedGivesOneLayout() {
    LongFunction<String> masks =
        seed ->
            CifWriter.write(
                Samples.topolog(
                        "use(standard). register(4, d, clock, q). top(q(0)).",
                        channels("scmos").withSeed(seed))
                    .masks(),
                Samples.PROVENANCE);
    assertThat(masks.apply(1)).isEqualTo(masks.apply(1)).isNotEqualTo(masks.apply(2));
  }

  @Test
  void randomSpecsAreCleanInEveryStyleAndProcess(@TempDir Path folder) {
    String other =
        Samples.file("technology/scmos.yaml")
            .replace("space: metal1, min: 3", "space: metal1, min: 4")
            .replace("width: metal2, min: 3", "width: metal2, min: 5")
            .replace("space: poly, min: 2", "space: poly, min: 3")
            .replace(
                "surround: poly-contact, with: poly, min: 1",
                "surround: poly-contact, with: poly, min: 1.5")
            .replace("over: poly, min: 2", "over: poly, min: 3")
            .replace("over: active, min: 2", "over: active, min: 3");
    String third = Judges.write(folder.resolve("third.yaml"), other).toString();
    List<Settings> ways =
        List.of(channels("scmos"), channels("scn3me"), Settings.DEFAULT, channels(third));
    for (int seed = 0; seed < SEEDS; seed++) {
      Settings settings = ways.get(seed % ways.size());
      String spec = RandomTopolog.spec(seed, settings.style().equals("channels"));
      Design design = Samples.topolog(spec, settings);
      assertThatCode(design::masks).as("seed %d%n%s", seed, spec).doesNotThrowAnyException();
      if (seed < JUDGED && !settings.tech().equals(third)) {
        judge(design, folder.resolve("seed" + seed));
      }
    }
  }
}
