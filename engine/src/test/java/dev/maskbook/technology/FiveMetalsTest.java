package dev.maskbook.technology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.formats.macro.LefWriter;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.masks.Extraction;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.Violation;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A process that is nothing but a file, with KLayout as the judge of its masks and its rules. */
class FiveMetalsTest {
  private static final String TEXT = UserFiles.packed("technology", "five-metals.yaml").text();
  private static final Technology PROCESS = TechnologyReader.read(Source.of("five.yaml", TEXT));

  /** One n-transistor with a tap, and its gate brought up to copper2. */
  private static final String TRANSISTOR =
      """
      diff 0 0 9.6 3; nplus -2 -2 12 5; poly 4 -1.4 5.6 6; poly 3.3 6 6.3 9; pcon 3.9 6.6 5.7 8.4; local 3.3 6 6.3 9
      plug 3.9 6.6 5.7 8.4; copper1 3.2 5.9 6.4 9.1; hole1 4 6.7 5.6 8.3; copper2 3.2 5.9 6.4 9.1
      diff 0 -10 3 -7; pplus -2 -12 5 -5; dcon 0.6 -9.4 2.4 -7.6; local 0 -10 3 -7\
      """;

  private static final String DIODE =
      "diff 20 6 23 9; nplus 18 4 25 11; dcon 20.6 6.6 22.4 8.4; local 20 6 23 9; plug 20.6 6.6"
          + " 22.4 8.4";

  @TempDir Path folder;

  private Settings settings(String text) {
    return Settings.DEFAULT.withTech(Judges.write(folder.resolve("five.yaml"), text).toString());
  }

  private String klayout(Masks masks) {
    UserFiles.write(Map.of(folder.resolve("chip.gds"), GdsWriter.write(masks, Samples.PROVENANCE)));
    return Judges.klayout(folder, UserFiles.packed("technology", "five-metals.py").text()).strip();
  }

  /** Each output reads inputs from all over, so that the lower metals cannot hold the wires. */
  private static String tangle(int bits, String form) {
    return IntStream.range(0, bits)
        .mapToObj(
            i -> form.formatted(i, (7 * i + 3) % bits, (11 * i + 5) % bits, (17 * i + 1) % bits))
        .collect(Collectors.joining("\n"));
  }

  private static void listTransistors(Circuit circuit, Path file) {
    IntFunction<String> name =
        net -> circuit.isPort(net) ? circuit.ports().get(net).label() : "inner" + net;
    Judges.write(
        file,
        circuit.transistors().stream()
            .map(
                device ->
                    (String.join(
                                " ",
                                Keys.of(device.polarity()),
                                String.valueOf(device.fingerNm()),
                                name.apply(device.gate()),
                                name.apply(device.drain()),
                                name.apply(device.source()))
                            + "\n")
                        .repeat(device.fingers()))
            .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDesignUsesEveryMetalAndComesBackFromItsGdsii(boolean sequential) {
    Design design =
        (sequential
            ? Design.parse(
                Source.of(
                    "chip",
                    "module chip(input clk, input [47:0] a, output reg [47:0] y); always @(posedge"
                        + " clk) begin\n"
                        + tangle(48, "y[%d] <= a[%d] ^ (y[%d] & ~y[%d]);")
                        + " end endmodule"),
                "v",
                settings(TEXT))
            : Design.equations(
                    "chip", tangle(64, "y[%1$d] = a[%1$d] * a[%2$d] + !a[%3$d] * a[%4$d]"))
                .with(settings(TEXT)));
    Masks masks = design.masks();
    assertThat(design.summary())
        .containsEntry("style", "rows")
        .containsEntry("clean", true)
        .containsKey("delay_ns");
    assertThat(PROCESS.layers()).allMatch(layer -> !masks.region(layer).isEmpty());
    listTransistors(design.circuit(), folder.resolve("transistors.txt"));
    assertThat(klayout(masks)).isEmpty();

    Design back = Design.read(folder.resolve("chip.gds"), settings(TEXT));
    assertThat(PROCESS.layers())
        .allMatch(layer -> back.masks().region(layer).equals(masks.region(layer)));
    assertThat(MaskCheck.against(back.masks(), design.circuit(), null, Monitor.NONE).violations())
        .isEmpty();
    assertThat(LefWriter.write(masks, design.circuit(), Samples.PROVENANCE))
        .contains("LAYER local", "LAYER copper5");
    assertThat(MaskPicture.of(masks, MaskPicture.Options.DEFAULT, Monitor.NONE).markup())
        .contains("copper 5", "#123456");

    List<String> lines = UserFiles.text(folder.resolve("transistors.txt")).text().lines().toList();
    Judges.write(
        folder.resolve("transistors.txt"), String.join("\n", lines.subList(1, lines.size())));
    assertThat(klayout(masks)).isEqualTo("lvs");
  }

  @ParameterizedTest
  @ValueSource(strings = {"channels", "tree", "pla", "datapath"})
  void theStylesOnTwoMetalsRefuseALocalInterconnectButNotManyMetals(String style) {
    Design design = Design.equations("chip", tangle(4, "y[%1$d] = a[%1$d] * b[%2$d]"));
    assertThatThrownBy(() -> design.with(settings(TEXT).withStyle(style)).masks())
        .hasMessageContainingAll(
            "The " + style + " style", "local interconnect local", "Use the rows style");
    String metallic = TEXT.replace("role: local-interconnect", "role: metal");
    assertThat(design.with(settings(metallic).withStyle(style)).check().violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'vertical, pitch: 12', 'horizontal, pitch: 20'",
    "'horizontal, gds: 15/0', 'vertical, gds: 15/0'",
    "role: local-interconnect, role: metal"
  })
  void theRouterFollowsEachMetalsDirectionAndPitch(String old, String changed) {
    Masks masks =
        Design.equations("chip", tangle(48, "y[%1$d] = a[%1$d] * a[%2$d] + !a[%3$d] * a[%4$d]"))
            .with(settings(TEXT.replace(old, changed)))
            .masks();
    Layer metal = masks.technology().metal(4);
    boolean vertical = metal.tracks().vertical();
    int[] tracks =
        new Pieces(masks.region(metal))
            .bounds().stream()
                .peek(wire -> assertThat(vertical ? wire.width() : wire.height()).isEqualTo(600))
                .mapToInt(wire -> vertical ? wire.left() : wire.bottom())
                .distinct()
                .sorted()
                .toArray();
    assertThat(tracks).hasSizeGreaterThan(1);
    assertThat(IntStream.range(1, tracks.length))
        .allMatch(i -> tracks[i] - tracks[i - 1] >= metal.tracks().pitchNm());
    assertThat(klayout(masks)).isEmpty();
  }

  private static Masks drawn(String shapes) {
    MaskCell.Builder cell = new MaskCell.Builder("chip");
    for (String shape : shapes.replace("DIODE", DIODE).split("[;\n]", -1)) {
      String[] words = shape.strip().split(" ", -1);
      int[] nm =
          Arrays.stream(words)
              .skip(1)
              .mapToInt(word -> (int) Math.round(100 * Double.parseDouble(word)))
              .toArray();
      cell.add((Layer) PROCESS.material(words[0]), new Box(nm[0], nm[1], nm[2], nm[3]));
    }
    return new Masks(PROCESS, cell.build());
  }

  /** The gate has 4.8 λ², and the diode 9 λ². KLayout judges the rows that say so. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          just enough area          | copper3 50 0 53 8                                             | ''        | true
          too little area           | copper3 50 0 53 7.9                                           | copper3.a | true
          area of a bent piece      | copper3 50 0 53 5; copper3 53 0 55 3                          | copper3.a | true
          two opposite ends         | hole2 50 0 52 2; copper2 49 -1 53 3; copper3 49.4 -3 52.6 5   | ''        | true
          two adjacent ends         | hole2 50 0 52 2; copper2 49 -1 53 3; copper3 49.4 -0.6 56 6   | hole2.x   | true
          a tap in reach            | diff 90 -10 102.3 -7; nplus 88 -12 105 -5                     | ''        | true
          a tap out of reach        | diff 90 -10 102.5 -7; nplus 88 -12 105 -5                     | latch.n   | true
          out of reach at a corner  | diff 75 65 78 68; nplus 73 63 80 70                           | latch.n   | true
          two taps share the reach  | diff 20 -10 180 -7; nplus 18 -12 182 -5; diff 195 -10 198 -7; pplus 193 -12 200 -5; dcon 195.6 -9.4 197.4 -7.6; local 195 -10 198 -7 | '' | true
          a gap between two taps    | diff 20 -10 180 -7; nplus 18 -12 182 -5; diff 205 -10 208 -7; pplus 203 -12 210 -5; dcon 205.6 -9.4 207.4 -7.6; local 205 -10 208 -7 | latch.n | true
          a tap in another well     | well 30 0 40 10; diff 33 3 36 6; pplus 31 1 38 8; well 55 0 65 10; diff 58 3 61 6; nplus 56 1 63 8; dcon 58.6 3.6 60.4 5.4; local 58 3 61 6 | latch.p | true
          a short antenna           | copper2 3.2 5.9 6.4 2990                                      | ''        | true
          a long antenna            | copper2 3.2 5.9 6.4 3020                                      | antenna.2 | true
          an antenna with a diode   | copper2 3.2 5.9 6.4 3020; copper1 3.2 5.9 24 9.1; DIODE       | ''        | true
          joined only from above    | copper2 3.2 5.9 6.4 30; copper2 3.2 40 6.4 4000; hole2 3.8 27 5.8 29; hole2 3.8 41 5.8 43; copper3 3 25 6.6 45 | '' | true
          short side walls          | copper1 3.2 5.9 2740 9.1                                      | ''        | false
          long side walls           | copper1 3.2 5.9 2750 9.1                                      | antenna.1 | false
          within a diode's limit    | copper1 3.2 5.9 6090 9.1; DIODE                               | ''        | false
          beyond a diode's limit    | copper1 3.2 5.9 6110 9.1; DIODE                               | antenna.1 | false
          too many cuts             | local 3.3 6 30 9; copper1 3.2 5.9 30 9.1; plug 9 6.6 10.8 8.4; plug 14 6.6 15.8 8.4; plug 19 6.6 20.8 8.4; plug 24 6.6 25.8 8.4 | antenna.c | false
          """)
  void seededFaults(String title, String shapes, String rule, boolean judged) {
    Masks masks = drawn(TRANSISTOR + "; " + shapes);
    assertThat(
            MaskCheck.of(masks, Monitor.NONE).violations().stream()
                .map(Violation::rule)
                .filter(id -> id.contains("."))
                .distinct()
                .collect(Collectors.joining(" ")))
        .isEqualTo(rule);
    if (judged) {
      assertThat(klayout(masks)).isEqualTo(rule);
    }
  }

  @Test
  void sticksCompactUnderItsRules() {
    String sticks =
        "trans(nd, pt(0, 0), pt(1, 0), pt(2, 0), 4, 2, gnd, a, y). cont(m1nd, pt(0, 0), nof, gnd)."
            + " cont(m1nd, pt(2, 0), nof, y). wire(p, pt(1, 0), pt(1, 1), 0, a).";
    assertThat(klayout(Design.parse(Source.of("chip", sticks), "sip", settings(TEXT)).masks()))
        .isEmpty();
  }

  @Test
  void noSourceFileNamesAMetalOrAVia() throws IOException {
    for (String module : List.of("engine", "kernel-extensions")) {
      try (Stream<Path> files = Files.walk(Judges.HOME.resolve(module + "/src/main/java"))) {
        assertThat(files.filter(Files::isRegularFile))
            .isNotEmpty()
            .noneMatch(
                file ->
                    Pattern.compile("(?i)(metal|via)[1-9]")
                        .matcher(UserFiles.text(file).text())
                        .find());
      }
    }
  }

  @Test
  void theTopMetalHasItsParasitics() {
    String stack =
        "; copper2 3.2 5.9 20 9.1; hole2 16 6.5 18 8.5; copper3 14 5 20 10; hole3 16 6.5 18 8.5;"
            + " copper4 14 4.5 20 10.5; hole4 15 5.5 19 9.5; copper5 10 2 %d 13";
    List<Double> femtofarads =
        Stream.of(100, 200)
            .map(
                end ->
                    Extraction.parasitics(drawn(TRANSISTOR + stack.formatted(end)), Monitor.NONE)
                        .nets()
                        .get(0)
                        .wireFf())
            .toList();
    // 10 µm more of a wire that is 1.1 µm wide.
    assertThat(femtofarads.get(1) - femtofarads.get(0))
        .isCloseTo((11 * 6 + 20 * 38) / 1000.0, Offset.offset(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          via, gds: 12/7         | via, gds: 12/5           | copper2 has 12/5 too
          via, gds: 12/7         | via, gds: 12.7           | such as 68/20
          hole2: {role: via      | hole2: {role: metal      | one via between each two
          diff: {role: active    | diff: {role: activ       | Did you mean 'active'?
          poly: {gds             | poly: {role: other, gds  | must have the role poly
          copper1: {role: metal  | copper1: {role: local-interconnect | under all metals
          direction: vertical, p | direction: up, p         | not a direction
          gate: diff and poly    | gate: diff and polly     | Did you mean 'poly'?
          gate: diff and poly    | gate: diff and field-poly | not a material
          gate: diff and poly    | gate: diff xor poly      | not a known operator
          gate: diff and poly    | gate: diff and           | one operand
          gate: diff and poly    | channel: diff and poly   | must be the gate
          diode: 8000, per       | per                      | 'diode' is missing
          """)
  void mistakesAreLocated(String good, String bad, String message) {
    assertThatThrownBy(() -> TechnologyReader.read(Source.of("mine.yaml", TEXT.replace(good, bad))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("mine.yaml, line ", message);
  }
}
