package dev.maskbook.flow.sweep;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Origin;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The finished points of a sweep, as lines of JSON. The file only ever grows, by one write for each
 * point, so a crash can spoil no more than its last line. A line whose checksum is wrong is no
 * point, and so is measured again.
 */
public final class SavedPoints {
  private static final int FORMAT = 1;
  private static final String KIND = "maskbook-sweep";
  private static final String OTHER_FORMATS =
      "[ct]sv|xls[xmb]?|ods|tex|html?|md|xml|ya?ml|json|ipynb|parquet|pdf|png|svg";

  private final ObjectMapper json =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS).build();
  private final Map<String, Map<String, Object>> saved = new HashMap<>();
  private final String build;
  private final Path file;
  private boolean torn;

  /** Reads the file, or starts it. Any other kind of file is refused and left as it is. */
  public SavedPoints(Path file) {
    this(file, Origin.build());
  }

  public SavedPoints(Path file, String build) {
    this.build = build;
    this.file = file;
    if (!Files.exists(file) || (Files.isRegularFile(file) && file.toFile().length() == 0)) {
      if (UserFiles.suffix(file).matches(OTHER_FORMATS)) {
        throw new InputException(
            "The points of a sweep are saved as JSON Lines, which "
                + file
                + " does not promise. Let the name end in .jsonl.");
      }
      String header = json.createObjectNode().put("kind", KIND).put("format", FORMAT) + "\n";
      UserFiles.write(file, header);
    }
    byte[] bytes = UserFiles.bytes(file);
    Source source = Source.decode(file.toString(), bytes);
    Iterator<JsonNode> lines =
        source.plain("").text().lines().filter(line -> !line.isBlank()).map(this::parse).iterator();
    requireFormat(lines.hasNext() ? lines.next() : MissingNode.getInstance(), source.span(0, 0));
    if (!Files.isWritable(file)) {
      throw new InputException("Cannot write " + file + ": permission is denied.");
    }
    lines.forEachRemaining(this::restore);
    if (bytes[0] == 0 || bytes[1] == 0 || bytes[2] == 0 || bytes[3] == 0) {
      // An editor has saved it as UTF-16, to which our lines cannot be added.
      UserFiles.write(file, source.text());
    }
    torn = !source.text().endsWith("\n");
  }

  /** Whether a file holds the points of a sweep, whatever its name. */
  public static boolean areIn(Path file) {
    return Files.isRegularFile(file)
        && UserFiles.text(file).text().lines().limit(1).anyMatch(line -> line.contains(KIND));
  }

  private static void requireFormat(JsonNode header, Span start) {
    if (!header.path("kind").asText().equals(KIND)) {
      throw new InputException(
          start,
          "This file does not hold the points of a sweep, and is left as it is. Name another.");
    }
    if (header.path("format").asInt() != FORMAT) {
      throw new InputException(
          start,
          "This file has the format '%s', and this Maskbook reads format %s. Name another."
              .formatted(header.path("format").asText(), FORMAT));
    }
  }

  private void restore(JsonNode line) {
    String key = line.path("key").asText();
    JsonNode figures = line.path("figures");
    if (figures.isObject() && line.path("checksum").asText().equals(checksum(key, figures))) {
      saved.put(key, json.convertValue(figures, new TypeReference<Map<String, Object>>() {}));
    }
  }

  private String checksum(String key, JsonNode figures) {
    return Digest.of(key, parse(figures.toString()).toString());
  }

  /**
   * Stands for all that the figures of a design at a goal depend on. The circuit stands for a spec
   * of logic, since every such spec leads there and most of the work comes after it.
   */
  String key(Design design, Optional<Goal> goal) {
    Settings settings = design.settings();
    if (!settings.logicPasses().isEmpty()
        || !settings.placement().equals(PlacementOptions.DEFAULT)
        || settings.sizing().own() != null) {
      throw new InputException(
          "A point with a pass of your own cannot be saved, since Maskbook cannot tell when its"
              + " code has changed.");
    }
    Object spec;
    if (design.spec() instanceof Spec.OfMasks) {
      spec = CifWriter.write(design.masks(), design.provenance());
    } else if (design.spec() instanceof Spec.OfLogic) {
      spec = design.circuit();
    } else {
      spec = List.of(design.spec(), design.circuit());
    }
    return Digest.of(build, Origin.of(design), design.settings().values(), goal, spec);
  }

  public Optional<Map<String, Object>> find(String key) {
    return Optional.ofNullable(saved.get(key));
  }

  synchronized void add(String key, Map<String, Object> figures) {
    JsonNode values = json.valueToTree(figures);
    JsonNode line =
        json.createObjectNode()
            .put("key", key)
            .put("build", build)
            .put("checksum", checksum(key, values))
            .set("figures", values);
    UserFiles.append(file, (torn ? "\n" : "") + inAscii(line) + "\n");
    torn = false;
  }

  /** No encoding and no tear can change such a line's letters. */
  private String inAscii(JsonNode line) {
    try {
      return json.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(line);
    } catch (JsonProcessingException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private JsonNode parse(String line) {
    try {
      return json.readTree(line);
    } catch (JsonProcessingException spoilt) {
      return MissingNode.getInstance();
    }
  }
}
