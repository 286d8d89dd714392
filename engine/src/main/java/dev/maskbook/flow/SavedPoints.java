package dev.maskbook.flow;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.source.InputException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The finished points of a sweep, as lines of JSON. The file only ever grows, by one write for each
 * point, so a crash can spoil no more than its last line.
 */
final class SavedPoints {
  private static final int FORMAT = 1;
  private static final String KIND = "maskbook-sweep";

  private final ObjectMapper json = new ObjectMapper();
  private final Map<String, Map<String, Object>> saved = new HashMap<>();
  private final String build = Origin.build();
  private final Path file;
  private boolean torn;

  /** Reads the file, or starts it. Any other kind of file is refused and left as it is. */
  SavedPoints(Path file) {
    this.file = file;
    if (!Files.exists(file) || (Files.isRegularFile(file) && file.toFile().length() == 0)) {
      String header = json.createObjectNode().put("kind", KIND).put("format", FORMAT) + "\n";
      UserFiles.write(Map.of(file, header.getBytes(StandardCharsets.UTF_8)));
    }
    String text =
        new String(UserFiles.bytes(file), StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
    List<JsonNode> lines = text.lines().filter(line -> !line.isBlank()).map(this::parse).toList();
    if (lines.isEmpty() || !lines.get(0).path("kind").asText().equals(KIND)) {
      throw new InputException(
          file + " does not hold the points of a sweep, and is left as it is. Name another file.");
    }
    if (lines.get(0).path("format").asInt() != FORMAT) {
      throw new InputException(
          file
              + " has the format '"
              + lines.get(0).path("format").asText()
              + "', and this Maskbook reads format "
              + FORMAT
              + ". Name another file.");
    }
    if (!Files.isWritable(file)) {
      throw new InputException("Cannot write " + file + ": permission is denied.");
    }
    for (JsonNode line : lines) {
      if (line.path("figures").path("area_lambda2").isNumber()) {
        saved.put(
            line.path("key").asText(),
            json.convertValue(line.get("figures"), new TypeReference<Map<String, Object>>() {}));
      }
    }
    torn = !text.endsWith("\n");
  }

  /**
   * Stands for all that the figures of a design at a goal depend on. The circuit stands for a spec
   * of logic, since every such entrance leads there and most of the work comes after it.
   */
  String key(Design design, Optional<Goal> goal) {
    Object spec;
    if (design.entrance() instanceof Entrance.AtMasks) {
      spec = CifWriter.write(design.masks(), design.provenance());
    } else if (design.entrance() instanceof Entrance.AtLogic) {
      spec = design.circuit();
    } else {
      spec = List.of(design.entrance(), design.circuit());
    }
    return Digest.of(build, Origin.of(design), design.settings().values(), goal, spec);
  }

  Optional<Map<String, Object>> find(String key) {
    return Optional.ofNullable(saved.get(key));
  }

  synchronized void add(String key, Map<String, Object> figures) {
    JsonNode line =
        json.createObjectNode()
            .put("key", key)
            .put("build", build)
            .set("figures", json.valueToTree(figures));
    // A stream, unlike a channel, is not closed halfway by an interrupt.
    try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
      out.write(((torn ? "\n" : "") + line + "\n").getBytes(StandardCharsets.UTF_8));
      out.getFD().sync();
      torn = false;
    } catch (IOException failure) {
      throw new InputException("Cannot add to " + file + ": " + failure.getMessage() + ".");
    }
  }

  /** A spoilt line is no point, and so is measured again. */
  private JsonNode parse(String line) {
    try {
      return json.readTree(line);
    } catch (JsonProcessingException spoilt) {
      return MissingNode.getInstance();
    }
  }
}
