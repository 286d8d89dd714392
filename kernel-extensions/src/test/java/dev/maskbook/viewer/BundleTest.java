package dev.maskbook.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.display.MaskViews;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundleTest {
  private static final Technology PROCESS = TechnologyReader.named(TechnologyReader.DEFAULT);

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Design ADDER =
      Design.equations("adder", "sum = a ^ b ^ c\ncarry = a*b + c*(a + b)");
  private static final int LAMBDA = ADDER.technology().lambdaNm();

  /** What the page's script is given, once the output is known to be small enough. */
  private static JsonNode scene(Shown figure) throws IOException {
    Map<String, String> data = Bundle.interactive(figure);
    assertThat(JSON.writeValueAsBytes(data).length).isLessThan(2_000_000);
    assertThat(data.get(Shown.HTML))
        .contains("<img src=\"data:image/png;base64," + data.get(Shown.PNG));
    Matcher packed = Pattern.compile("parentElement, \"([^\"]*+)\"").matcher(data.get(Shown.HTML));
    assertThat(packed.find()).isTrue();
    return JSON.readTree(
        new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed.group(1)))));
  }

  /**
   * Flattens the cells again: the boxes by layer, and those of poly and metal also by the name of
   * their net.
   */
  private static Map<String, List<Box>> flattened(JsonNode geometry) {
    Map<String, List<Box>> flat = new HashMap<>();
    int next = 0;
    for (JsonNode use : geometry.get("uses")) {
      Transform transform =
          new Transform(
              use.get(1).asInt() == 1, use.get(2).asInt(), use.get(3).asInt(), use.get(4).asInt());
      for (JsonNode layer : geometry.get("cells").get(use.get(0).asInt()).get("layers")) {
        int[] numbers = JSON.convertValue(layer.get(2), int[].class);
        for (int i = 0, x = 0, y = 0; i < numbers.length; i += 4) {
          x += numbers[i];
          y += numbers[i + 1];
          Box box = transform.apply(new Box(x, y, x + numbers[i + 2], y + numbers[i + 3]));
          flat.computeIfAbsent(layer.get(0).asText(), key -> new ArrayList<>()).add(box);
          int net = layer.get(1).asBoolean() ? geometry.get("nets").get(next++).asInt() : -1;
          if (net >= 0 && !layer.get(0).asText().equals("active")) {
            flat.computeIfAbsent(
                    "net " + geometry.get("names").get(net).asText(), key -> new ArrayList<>())
                .add(box);
          }
        }
      }
    }
    return flat;
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows", "channels", "tree", "pla"})
  void theSceneHoldsExactlyTheMasksAndTheirNets(String style) throws IOException {
    Design design = ADDER.with(ADDER.settings().withStyle(style));
    JsonNode scene = scene(MaskViews.of(design, Monitor.NONE));
    Map<String, List<Box>> flat = flattened(scene.get("geometry"));
    for (Layer layer : PROCESS.layers()) {
      assertThat(Region.of(flat.getOrDefault(layer.key(), List.of())))
          .isEqualTo(design.masks().region(layer));
    }
    Circuit circuit = design.circuit();
    for (int net = 0; net < circuit.nets().size(); net++) {
      assertThat(Region.of(flat.getOrDefault("net " + circuit.nets().get(net), List.of())))
          .isEqualTo(design.shapes(List.of(net)));
    }
    assertThat(scene.at("/geometry/transistors"))
        .isNotEmpty()
        .map(device -> device.get(1).asText())
        .isSubsetOf(circuit.transistors().stream().map(Transistor::name).toList());
    assertThat(scene.at("/spec/words"))
        .map(word -> word.get(0).asText())
        .contains("a", "b", "c", "sum", "carry");
    assertThat(scene.get("schematic").asText()).contains("data-net=\"carry\"");
    assertThat(scene.get("path").findValuesAsText("net")).last().isIn("sum", "carry");
  }

  @Test
  void masksThatDoNotFitBecomeARasterOfWhichARegionCanBeDrawn() throws IOException {
    MaskCell.Builder scatter = new MaskCell.Builder("scatter");
    Random random = new Random(1);
    for (int i = 0; i < 400 * 400; i++) {
      int x = i % 400 * 40 * LAMBDA + random.nextInt(10 * LAMBDA);
      int y = i / 400 * 40 * LAMBDA;
      scatter.add(
          PROCESS.cellMetal(),
          new Box(x, y, x + 3 * LAMBDA + random.nextInt(20 * LAMBDA), y + 3 * LAMBDA));
      scatter.add(
          PROCESS.crossMetal(),
          new Box(
              x + random.nextInt(LAMBDA),
              y,
              x + 3 * LAMBDA + random.nextInt(20 * LAMBDA),
              y + 4 * LAMBDA));
    }
    Masks masks = new Masks(ADDER.technology(), scatter.build());
    Shown small = MaskViews.of(ADDER, Monitor.NONE);
    Map<String, Object> whole =
        MaskScene.of(masks, MaskPicture.Options.DEFAULT, null, Monitor.NONE);
    assertThat(scene(small.withScene(whole)).has("geometry")).isFalse();

    Box window = new Box(0, 0, 500 * LAMBDA, 500 * LAMBDA);
    JsonNode part =
        scene(
            small.withScene(
                MaskScene.of(
                    masks, MaskPicture.Options.DEFAULT.withWindow(window), null, Monitor.NONE)));
    assertThat(Region.of(flattened(part.get("geometry")).get("metal1")).and(Region.of(window)))
        .isEqualTo(masks.region(PROCESS.cellMetal()).and(Region.of(window)));
  }

  @Test
  void aRasterOfNoiseIsShrunkToFit() throws IOException {
    BufferedImage noise = new BufferedImage(900, 900, BufferedImage.TYPE_INT_RGB);
    noise.setRGB(
        0, 0, 900, 900, new Random(1).ints(900 * 900).map(rgb -> rgb & 0xF0F0F0).toArray(), 0, 900);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(noise, "png", png);
    assertThat(
            scene(
                    new Shown(
                        Map.of(
                            Shown.TEXT,
                            "noise",
                            Shown.PNG,
                            Base64.getEncoder().encodeToString(png.toByteArray()))))
                .get("title")
                .asText())
        .isEqualTo("noise");
  }

  @Test
  void namesNeverReachTheMarkupAndCompactFiguresAreOnlyAPng() throws IOException {
    Shown figure =
        MaskViews.of(Design.equations("d", "# <!--\n\"</script><b>\" = !a"), Monitor.NONE);
    assertThat(Bundle.interactive(figure).get(Shown.HTML))
        .containsOnlyOnce("</script")
        .doesNotContain("<!--", "<b>");
    assertThat(scene(figure).at("/spec/text").asText()).contains("</script><b>");
    assertThat(Bundle.compact(figure)).containsOnlyKeys(Shown.TEXT, Shown.PNG);
    assertThat(Bundle.compact(figure).get(Shown.PNG).length())
        .isLessThan(figure.data().get(Shown.PNG).length());
  }
}
