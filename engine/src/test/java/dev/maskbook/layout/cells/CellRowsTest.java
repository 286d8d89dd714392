package dev.maskbook.layout.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.adders.Adder;
import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Floorplanning;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.masks.Label;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.RandomTopolog;
import dev.maskbook.testing.Samples;
import dev.maskbook.testing.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The system property {@code maskbook.sky130} sets how many random designs are judged. */
class CellRowsTest {
  private static final int COUNT = Integer.getInteger("maskbook.sky130", 6);
  private static final int PER_SHEET = 50;
  private static final Settings SKY130 = Settings.DEFAULT.withTech("sky130");
  private static final Technology TECHNOLOGY = TechnologyReader.named("sky130");

  /** Mapped logic and Topolog's transistors take turns, and every third is in channels. */
  private static Design random(int seed) {
    boolean inChannels = seed % 3 == 2;
    Settings settings = SKY130.withSeed(seed).withStyle(inChannels ? "channels" : "rows");
    if (seed % 2 == 0) {
      return Design.equations("r", new RandomNetwork(seed, 8, 12).equations()).with(settings);
    }
    String spec =
        Pattern.compile("(size\\(\\w+), (\\d+), (\\d+)")
            .matcher(RandomTopolog.spec(seed, inChannels))
            .replaceAll(
                size ->
                    String.join(
                        ", ",
                        size.group(1),
                        listed(size.group(2), Polarity.N),
                        listed(size.group(3), Polarity.P)));
    return Samples.topolog(spec, settings);
  }

  private static String listed(String lambda, Polarity polarity) {
    int nm = Integer.parseInt(lambda) * TECHNOLOGY.lambdaNm() / 3;
    return TECHNOLOGY.number(TECHNOLOGY.widths(polarity).nearestNm(nm));
  }

  @Test
  void randomDesignsAreCleanForUsAndForMagic(@TempDir Path folder) throws IOException {
    for (int first = 0; first < COUNT; first += PER_SHEET) {
      List<Sheet.Entry> entries =
          IntStream.range(first, Math.min(COUNT, first + PER_SHEET))
              .parallel()
              .mapToObj(CellRowsTest::random)
              .peek(design -> assertThat(design.check().violations()).isEmpty())
              .map(design -> new Sheet.Entry(design.masks(), design.circuit()))
              .toList();
      new Sheet(entries).assertCleanInSky130(folder);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "!a, 3",
    "!(a*b), 3",
    "!(a + b + c), 4",
    "!(a*b + c), 4",
    "!(a*b*c*d), 5",
    "a ^ b, 7"
  })
  void simpleGatesAreAsSmallAsTheFoundrys(String formula, int sites) {
    Circuit gate = Design.equations("gate", "y = " + formula).with(SKY130).circuit();
    MacroLibrary library = GeneratedCells.of(List.of(gate), TECHNOLOGY, Monitor.NONE);
    CellAbstract cell = library.cell("gate");
    assertThat(cell.heightNm()).isEqualTo(2720);
    assertThat(cell.widthNm()).isLessThanOrEqualTo(sites * 460);
    assertThat(cell.pin("y").use()).isEqualTo(CellAbstract.Use.OUTPUT);
    assertThat(cell.pin("a").gateNm2()).isPositive();
  }

  @Test
  void portsLeaveOnTheirSidesAndTheJudgeAgrees(@TempDir Path folder) {
    Floorplanning plan = Floorplanning.DEFAULT.withSide("a", "left").withSide("sum", "top");
    Design design =
        Design.equations("adder", Samples.FULL_ADDER).with(SKY130.withFloorplanning(plan));
    Box inner = design.masks().bounds().grow(-1000);
    List<Label> labels = design.masks().ports();
    assertThat(labels).anyMatch(label -> label.text().equals("a") && label.at().x() < inner.left());
    assertThat(labels)
        .anyMatch(label -> label.text().equals("sum") && label.at().y() > inner.top());
    design.export(folder);
    Judges.Run run = Judges.sky130(folder.resolve("adder.gds"), "--spice", "adder.spice");
    assertThat(run.status()).as(run.output()).isZero();
  }

  @Test
  void cellsCountByTheirSites() {
    Design design = Design.equations("gate", "y = !(a*b)").with(SKY130);
    assertThat(design.layout().cellAreaNm2()).isEqualTo(3 * 460 * 2720);
  }

  @Test
  void aSizedAdderIsFasterInAboutTheSameArea(@TempDir Path folder) throws IOException {
    Design plain = Adders.of(Adder.Options.of("ripple", 4), SKY130);
    Design sized = plain.with(SKY130.withGoal(Goal.reduce(15)));
    assertThat(sized.timing().delayNs()).isLessThanOrEqualTo(0.85 * plain.timing().delayNs());
    assertThat(sized.layout().cellAreaNm2()).isLessThan(plain.layout().cellAreaNm2() * 5 / 4);
    assertThat(sized.sizing().orElseThrow().lowerBound())
        .isLessThanOrEqualTo(sized.sizing().orElseThrow().size());
    assertThat(sized.circuit().transistors())
        .allMatch(device -> TECHNOLOGY.widths(device.polarity()).allowsFinger(device.fingerNm()));
    new Sheet(List.of(new Sheet.Entry(sized.masks(), sized.circuit()))).assertCleanInSky130(folder);
  }

  @Test
  void aForbiddenWidthInSticksIsNamedAtItsLine() {
    String sticks =
        """
        wire(p, pt(1,0), pt(1,1), 1.5, g).
        trans(nd, pt(0,0), pt(1,0), pt(2,0), 4.5, 1.5).
        """;
    Design design = Design.parse(Source.of("one", sticks), "sip", SKY130);
    assertThat(design.warnings())
        .anySatisfy(
            warning -> {
              assertThat(warning.message()).contains("0.45 µm", "nearest, 0.42 µm");
              assertThat(warning.span().line()).isEqualTo(2);
            });
    assertThat(design.circuit().transistors().get(0).widthNm()).isEqualTo(420);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tree", "pla", "datapath"})
  void otherStylesAreRefusedByName(String style) {
    Design design = Design.equations("adder", Samples.FULL_ADDER).with(SKY130.withStyle(style));
    assertThatThrownBy(design::masks)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("The " + style + " style")
        .hasMessageContaining("rows");
  }
}
