package dev.maskbook.flow.sweep;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.maskbook.flow.Origin;
import dev.maskbook.flow.SweepPoint;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A line of {@link SavedPoints}.
 *
 * @param key stands for what the figures depend on; empty if they may not be used again
 * @param place stands for its row in a table
 * @param included the hash of each file that its spec included
 * @param seconds how long it took
 * @param given the options that its sweep did not vary
 */
record SavedPoint(
    String key,
    String place,
    SweepPoint point,
    Map<String, String> included,
    double seconds,
    String given) {
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS).build();

  private static final Pattern BLANKS = Pattern.compile("\\s|\\\\t");

  static SavedPoint failed(Trial trial, String key, String reason) {
    return new SavedPoint(key, PointKeys.place(trial), trial.failed(reason), Map.of(), 0, "");
  }

  /** The same figures under the name and values of a trial. */
  SweepPoint as(Trial trial, boolean restored) {
    return point.with(trial.name(), trial.values(), restored);
  }

  SavedPoint with(String otherPlace, SweepPoint other, String options) {
    return new SavedPoint(key, otherPlace, other, included, seconds, options);
  }

  /** In ASCII, whose letters no encoding and no tear can change. */
  String line() {
    ObjectNode about =
        JSON.createObjectNode()
            .put("design", point.design())
            .put("place", place)
            .put("given", given)
            .put("seconds", seconds)
            .put("failure", point.failure());
    about.set("values", JSON.valueToTree(point.values()));
    about.set("structure", JSON.valueToTree(point.structure()));
    about.set("origin", JSON.valueToTree(point.origin()));
    about.set("included", JSON.valueToTree(included));
    ObjectNode line = JSON.createObjectNode().put("key", key).put("build", point.build());
    line.set("figures", JSON.valueToTree(point.figures()));
    line.set("point", about);
    line.put("checksum", checksum(parse(line.toString())));
    try {
      return JSON.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(line);
    } catch (JsonProcessingException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /**
   * Nothing if the line is damaged. A line may lack the member {@code point}, and then has only
   * figures.
   */
  static Optional<SavedPoint> of(String text) {
    JsonNode line = parse(text);
    if (!line.path("figures").isObject()
        || !line.path("checksum").asText().equals(checksum(line))) {
      return Optional.empty();
    }
    String key = line.path("key").asText();
    JsonNode about = line.path("point");
    JsonNode origin = about.path("origin");
    SweepPoint point =
        new SweepPoint(
            about.path("design").asText(line.path("figures").path("name").asText()),
            members(about.path("values")),
            members(line.path("figures")),
            members(about.path("structure")),
            origin.isObject()
                ? new Origin(
                    origin.path("technology").asText(),
                    origin.path("library").asText(),
                    origin.path("seed").asLong())
                : null,
            about.path("failure").textValue(),
            line.path("build").asText(),
            true);
    // Without its options, a point is like no other.
    String unknown = "unknown " + key.substring(0, Math.min(8, key.length()));
    Map<String, String> included = new TreeMap<>();
    members(about.path("included")).forEach((file, hash) -> included.put(file, hash.toString()));
    return Optional.of(
        new SavedPoint(
            key,
            about.path("place").asText(key),
            point,
            included,
            about.path("seconds").asDouble(),
            about.path("given").asText(unknown)));
  }

  private static Map<String, Object> members(JsonNode node) {
    return node.isEmpty()
        ? Map.of()
        : Collections.unmodifiableMap(
            JSON.convertValue(node, new TypeReference<Map<String, Object>>() {}));
  }

  private static String checksum(JsonNode line) {
    String about = line.has("point") ? line.path("build").asText() + line.path("point") : "";
    // An editor may turn the blanks of a build or a reason into tabs.
    return Digest.of(
        line.path("key").asText(), line.path("figures") + BLANKS.matcher(about).replaceAll(""));
  }

  static JsonNode parse(String line) {
    try {
      return JSON.readTree(line);
    } catch (JsonProcessingException spoilt) {
      return MissingNode.getInstance();
    }
  }
}
