package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.display.MaskViews;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.output.OutputFiles;
import dev.maskbook.output.Plot;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.views.Charts;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jfree.data.xy.XYSeries;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the notebook shows, as a browser, a PDF reader and a small bare machine see it. */
class ViewerIT {

  private static final Path NODE_MODULES = Workplace.HOME.resolve(".maskbook/browser/node_modules");

  @TempDir Path folder;

  /** Skips the test without something, except in CI. */
  private static Path needed(Optional<Path> found, String advice) {
    if (found.isEmpty()) {
      assertThat(System.getenv("CI")).as(advice).isNull();
      System.err.println("SKIPPED: " + advice);
    }
    Assumptions.assumeTrue(found.isPresent(), advice);
    return found.orElseThrow();
  }

  private static Path onPath(String program, String debianPackage) {
    return needed(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(entry -> Path.of(entry, program))
            .filter(Files::isExecutable)
            .findFirst(),
        "this test needs " + program + "; install " + debianPackage + ".");
  }

  @Test
  void theViewerWorksInJupyterLab() throws Exception {
    Path jupyter = Workplace.environment().resolve("bin/jupyter");
    needed(
        Optional.of(NODE_MODULES.resolve("playwright-core")).filter(Files::exists),
        "this test needs Playwright; docs/viewer.md says how to install it.");
    assertThat(
            new Workplace(folder, Map.of("NODE_PATH", NODE_MODULES.toString()))
                .succeed(
                    onPath("node", "nodejs"),
                    Workplace.HOME.resolve("tools/drive-browser"),
                    jupyter,
                    onPath("chromium", "chromium"),
                    folder))
        .contains("passed");
  }

  @Test
  void popplerDrawsASavedPdfLikeThePng() throws Exception {
    Path poppler = onPath("pdftoppm", "poppler-utils");
    Design design = Design.equations("adder", "sum = a ^ b ^ c");
    Shown masks = MaskViews.of(design, Monitor.NONE);
    Svg words = new Svg();
    words.text("مرحبا 😀 x", 10, 50, 50, "start");
    for (Shown figure :
        List.of(
            masks,
            Shown.chart(Charts.annealing(design)),
            new Shown(masks.data()),
            Shown.picture(words.finish("", 400, 100), ""))) {
      Path pdf = OutputFiles.save(figure, folder.resolve("figure.pdf"));
      assertThat(
              new Workplace(folder, Map.of())
                  .succeed(poppler, "-r", 96, "-png", "-singlefile", pdf, "drawn"))
          .isEmpty();
      BufferedImage drawn = ImageIO.read(folder.resolve("drawn.png").toFile());
      BufferedImage meant =
          ImageIO.read(
              new ByteArrayInputStream(Base64.getDecoder().decode(figure.data().get(Shown.PNG))));
      BufferedImage white =
          new BufferedImage(meant.getWidth(), meant.getHeight(), BufferedImage.TYPE_INT_RGB);
      white.getGraphics().fillRect(0, 0, meant.getWidth(), meant.getHeight());
      assertThat(difference(meant, drawn)).isLessThan(difference(meant, white) / 3);
    }
  }

  @Test
  void aPdfIsVectorKeepsItsTextAndIsTheSameEveryTime() throws Exception {
    Design design = Design.equations("Größe µ", "\"выход\" = !(\"είσοδος\" * fifo)");
    Map<Shown, List<String>> texts =
        Map.of(
            MaskViews.of(design, Monitor.NONE),
            List.of("λ", "µm", "fifo"),
            Results.gates(design.gates()),
            List.of("выход", "είσοδος", "fifo"),
            Shown.chart(new Plot("ширина (λ)", "µs").add(line(), Plot.Look.LINE).chart("Größe")),
            List.of("ширина (λ)", "µs", "Größe"));
    Workplace place = new Workplace(folder, Map.of());
    int number = 0;
    for (Map.Entry<Shown, List<String>> figure : texts.entrySet()) {
      Path pdf = OutputFiles.save(figure.getKey(), folder.resolve(++number + ".pdf"));
      assertThat(place.succeed(onPath("pdftotext", "poppler-utils"), pdf, "-"))
          .contains(figure.getValue());
      assertThat(place.succeed(onPath("pdfimages", "poppler-utils"), "-list", pdf)).hasLineCount(2);
      assertThat(place.succeed(onPath("pdffonts", "poppler-utils"), pdf).lines().skip(2))
          .isNotEmpty()
          .allMatch(font -> font.contains("yes yes yes"));
      assertThat(place.succeed(onPath("pdfinfo", "poppler-utils"), pdf))
          .doesNotContain("Date", "Error");
      assertThat(OutputFiles.save(figure.getKey(), folder.resolve(number + " again.pdf")))
          .hasSameBinaryContentAs(pdf);
    }
  }

  private static XYSeries line() {
    XYSeries series = new XYSeries("line");
    series.add(1, 2);
    series.add(2, 3);
    return series;
  }

  @Test
  void aLetterThatNoFontHasIsNamed() {
    Shown chart = Shown.chart(new Plot("x", "y").chart("\u0378"));
    assertThatThrownBy(() -> OutputFiles.save(chart, folder.resolve("odd.pdf")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("U+0378");
  }

  /** Summed over blocks of pixels, so that the two ways of smoothing edges count for little. */
  private static long difference(BufferedImage one, BufferedImage other) {
    int block = 8;
    long total = 0;
    for (int x = 0; x + block < one.getWidth(); x += block) {
      for (int y = 0; y + block < one.getHeight(); y += block) {
        total += Math.abs(green(one, x, y, block) - green(other, x, y, block));
      }
    }
    return total;
  }

  private static int green(BufferedImage image, int x, int y, int side) {
    return Arrays.stream(image.getRGB(x, y, side, side, null, 0, side))
        .map(rgb -> rgb >> 8 & 0xFF)
        .sum();
  }

  @Test
  void aSmallBareMachineShowsEveryResultAndSurvivesRunningOutOfMemory() throws Exception {
    String huge =
        IntStream.range(0, 80_000)
            .mapToObj(
                i -> "y%d = a%d ^ b%d ^ c%d ^ d%d".formatted(i, i % 997, i % 991, i % 983, i % 977))
            .collect(Collectors.joining("\n"));
    List<String> values =
        List.of(
            "d.logic()",
            "d.gates()",
            "d.circuit()",
            "d.layout()",
            "d.sticks().get(0)",
            "d.timing()",
            "d.timing().criticalPath().get()",
            "d.timing().criticalPath().get().steps()",
            "d.size(Goal.reduce(10))",
            "d.minimize()",
            "IntColumn.create(\"n\", 1, 2)",
            "var bars = new DefaultCategoryDataset(); bars.addValue(2, \"area\", \"d\");"
                + " ChartFactory.createBarChart(\"Mine\", \"design\", \"λ²\", bars)");
    List<String> cells =
        Stream.of(
                List.of("%%logic d\ny = a ^ b", "%%logic d\n" + huge, "new long[1 << 30].length"),
                values,
                List.of("%save mine.svg mine.csv", "%masks d"))
            .flatMap(List::stream)
            .toList();
    JsonNode results =
        RunningKernel.results(
            new Workplace(
                folder,
                Map.of(
                    "JAVA_TOOL_OPTIONS",
                    "-Xmx160m",
                    "DISPLAY",
                    ":77",
                    "FONTCONFIG_FILE",
                    Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>").toString())),
            cells.toArray());
    for (int cell = 0; cell < cells.size(); cell++) {
      JsonNode result = results.get(cell);
      if (cell == 1 || cell == 2) {
        assertThat(result.findValue("traceback"))
            .as(result.toString())
            .first()
            .asString()
            .contains("ran out of memory");
      } else if (!cells.get(cell).startsWith("%save")) {
        assertThat(result.findValues(Shown.HTML))
            .as("%s: %s", cells.get(cell), result)
            .isNotEmpty();
      }
    }
    assertThat(Files.readString(folder.resolve("mine.svg"))).contains("Mine", "rgb(0,114,178)");
    assertThat(Files.readAllLines(folder.resolve("mine.csv"))).containsExactly("n", "1", "2");
  }
}
