package dev.maskbook.viewer;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.output.Png;
import dev.maskbook.output.Shown;
import dev.maskbook.output.TableText;
import dev.maskbook.run.Sampling;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import tech.tablesaw.api.Table;

/**
 * An output as it is sent to the notebook. A figure becomes HTML that holds its PNG and, where
 * scripts may run, replaces that by the viewer. Each carries its own copy of the scripts, since any
 * other output may be cleared, and what they draw is packed in Base64, so no name from a spec is
 * ever read as markup.
 */
public final class Bundle {
  /**
   * The scene of a figure that is about to be replaced, where starting the viewer would make it
   * flicker.
   */
  public static final Map<String, Object> PASSING = Map.of("passing", true);

  /** The most characters in an output, with room to spare under 2 MB for the JSON around them. */
  static final int LARGEST = 1_900_000;

  private static final int LARGEST_DOWNLOAD = 400_000;
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS).build();
  private static final String FIGURE_SCRIPT =
      script("dom.js", "saving.js", "camera.js", "drawing.js", "figure.js");

  /** The further scripts that a scene needs if it has a key. */
  private static final Map<String, String> SCRIPTS =
      Map.of(
          "frames",
          script("replay.js"),
          "sheets",
          script("sheets.js"),
          "bounds",
          script("geometry.js", "painter.js", "ports.js", "panels.js", "masks.js"));

  private static final String STYLE = resource("viewer.css");

  /**
   * Pictures are drawn for white paper. A dark theme turns their lightness round, but not in an
   * untrusted notebook, which strips the style.
   */
  private static final String FIGURE =
      """
      <div class="maskbook-figure"><img src="data:image/png;base64,%s" alt="%s"%s \
      style="max-width:100%%"><style>body[data-jp-theme-light="false"],body.vscode-dark{\
      --maskbook-filter:invert(0.92) hue-rotate(180deg);--maskbook-scheme:dark;\
      --maskbook-black:#fff;--maskbook-grey:#70777e}\
      .maskbook-figure:has(>style)>img{filter:var(--maskbook-filter)}</style>%s</div>\
      """;

  private static final String START =
      """
      <script>(() => {
      "use strict";
      %sstart(document.currentScript.parentElement, "%s");
      })();</script>\
      """;

  private Bundle() {}

  /** The media types of an output, with the viewer. */
  public static Map<String, String> interactive(Shown output) {
    Map<String, String> data = new TreeMap<>(output.data());
    // nbconvert would call Inkscape for an SVG, even where it goes on to use the PNG.
    data.remove(Shown.SVG);
    Table table = output.table();
    if (output.isFigure() && output.scene().equals(PASSING)) {
      data.put(Shown.HTML, figure(output, requireNonNull(data.get(Shown.PNG)), ""));
    } else if (output.isFigure()) {
      addViewer(data, output);
    } else if (table != null) {
      data.merge(Shown.HTML, downloads(table), String::concat);
    }
    return data;
  }

  /**
   * The media types of an output for a notebook that is kept in version control: a figure is one
   * small PNG.
   */
  public static Map<String, String> compact(Shown output) {
    return output.isFigure()
        ? Map.of(Shown.TEXT, output.toString(), Shown.PNG, reduced(output, LARGEST))
        : output.data();
  }

  private static void addViewer(Map<String, String> data, Shown output) {
    String png = requireNonNull(data.get(Shown.PNG));
    if (png.length() > LARGEST / 4) {
      png = reduced(output, LARGEST / 3);
      data.put(Shown.PNG, png);
    }
    Map<String, Object> scene = new TreeMap<>(output.scene());
    scene.put("title", title(output));
    scene.put("style", STYLE);
    String svg = output.data().get(Shown.SVG);
    if (svg != null) {
      scene.put("svg", svg);
    }
    String script =
        FIGURE_SCRIPT
            + scene.keySet().stream()
                .map(key -> SCRIPTS.getOrDefault(key, ""))
                .collect(Collectors.joining());
    int room = LARGEST - 2 * png.length() - script.length() - 2 * output.toString().length();
    String packed = packed(scene);
    while (packed.length() > room
        && scene.get("frames") instanceof List<?> frames
        && frames.size() > 2) {
      scene.put("frames", Sampling.evenly(frames, Math.max(2, frames.size() * 2 / 3)));
      packed = packed(scene);
    }
    for (String dispensable : List.of("frames", "sheets", "svg", "geometry", "faults")) {
      if (packed.length() > room && scene.remove(dispensable) != null) {
        packed = packed(scene);
      }
    }
    data.put(Shown.HTML, figure(output, png, START.formatted(script, packed)));
  }

  private static String title(Shown output) {
    return output.toString().lines().findFirst().orElse("");
  }

  private static String figure(Shown output, String png, String script) {
    Svg.Picture picture = output.picture();
    String width = picture == null ? "" : " width=\"" + picture.width() + "\"";
    return FIGURE.formatted(png, Svg.escape(title(output)), width, script);
  }

  private static String reduced(Shown figure, int mostCharacters) {
    return Base64.getEncoder().encodeToString(Png.reduced(figure.png(), mostCharacters / 4 * 3));
  }

  /** An untrusted notebook strips both the links' addresses and the style that reveals them. */
  private static String downloads(Table table) {
    if ((long) table.rowCount() * table.columnCount() > LARGEST_DOWNLOAD / 2) {
      return "";
    }
    String words = Objects.toString(table.name(), "").replaceAll("[^\\p{L}\\p{N}]+", "-");
    String stem = words.replaceAll("^-|-$", "");
    String file = stem.isEmpty() ? "table" : stem;
    String csv = link("CSV", file + ".csv", TableText.csv(table));
    String links = csv + " · " + link("LaTeX", file + ".tex", TableText.latex(table));
    return links.length() > LARGEST_DOWNLOAD
        ? ""
        : ("<style>style+.maskbook-downloads{display:block!important}</style><small"
                + " class=\"maskbook-downloads\" style=\"display:none\">Save as %s</small>")
            .formatted(links);
  }

  private static String link(String title, String file, String content) {
    String data = Base64.getEncoder().encodeToString(content.getBytes(StandardCharsets.UTF_8));
    return "<a download=\"%s\" href=\"data:text/plain;charset=utf-8;base64,%s\">%s</a>"
        .formatted(file, data, title);
  }

  private static String packed(Map<String, Object> scene) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(Base64.getEncoder().wrap(bytes))) {
      out.write(JSON.writeValueAsBytes(scene));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toString(StandardCharsets.US_ASCII);
  }

  /** The files share one scope. Indentation and whole-line comments are left out. */
  private static String script(String... files) {
    return Arrays.stream(files)
        .flatMap(file -> resource(file).lines())
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("//"))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String resource(String file) {
    return UserFiles.packed("viewer", file).text();
  }
}
