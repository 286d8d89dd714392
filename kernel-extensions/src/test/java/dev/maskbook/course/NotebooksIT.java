package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every notebook on a poor machine: a heap of 1.5 GB, no fonts but the environment's, and a
 * display that is gone. {@code -Dmaskbook.notebooks.twice=true} runs each a second time.
 */
class NotebooksIT {
  private static final Path NOTEBOOKS = Workplace.HOME.resolve("notebooks");
  private static final String ALWAYS_TWICE = "lab-2-full-adder.ipynb";
  private static final int MOST_BYTES = 1_000_000;
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  static List<String> notebooks() throws IOException {
    try (Stream<Path> files = Files.list(NOTEBOOKS)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(
              name ->
                  name.endsWith(".ipynb")
                      && name.startsWith(System.getProperty("maskbook.notebooks", "")))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("notebooks")
  void itRunsAndEachSelfCheckFailsUntilItsSolutionHasRun(String name) throws Exception {
    List<JsonNode> cells = run(name, "first");
    List<String> verdicts = new ArrayList<>();
    for (JsonNode cell : cells) {
      if (cell.has("outputs") && !isTagged(cell, "exercise")) {
        assertThat(cell.get("outputs")).as(text(cell.get("source"))).isNotEmpty();
      }
      assertThat(cell.findValuesAsText("name")).doesNotContain("stderr");
      if (isTagged(cell, "self-check")) {
        verdicts.add(text(cell.findValue("text/plain")));
      }
    }
    assertThat(cells).anyMatch(cell -> cell.findValue("image/png") != null);
    assertThat(verdicts.size() >= 4).as("a lab has exercises").isEqualTo(name.startsWith("lab-"));
    for (int i = 0; i < verdicts.size(); i += 2) {
      assertThat(verdicts.get(i)).contains(": not solved yet");
      assertThat(verdicts.get(i + 1)).contains(": solved");
    }
    if (name.equals(ALWAYS_TWICE) || Boolean.getBoolean("maskbook.notebooks.twice")) {
      assertThat(tables(run(name, "second"))).isEqualTo(tables(cells));
    }
  }

  @ParameterizedTest
  @MethodSource("notebooks")
  void itIsStoredWithSmallOutputsAndItsLinksLeadSomewhere(String name) throws IOException {
    Path file = NOTEBOOKS.resolve(name);
    JsonNode notebook = JSON.readTree(file.toFile());
    assertThat(Files.size(file)).isLessThan(MOST_BYTES);
    assertThat(notebook.findValues("execution_count"))
        .as("run ./maskbook report --in-place")
        .noneMatch(JsonNode::isNull);
    assertThat(notebook.findValuesAsText("output_type")).doesNotContain("error");
    assertThat(notebook.toString()).doesNotContain("<script");
    for (JsonNode cell : notebook.get("cells")) {
      if (!cell.has("outputs")) {
        Pattern.compile("]\\(([^):#]+)[)#]")
            .matcher(text(cell.get("source")))
            .results()
            .forEach(link -> assertThat(NOTEBOOKS.resolve(link.group(1))).exists());
      }
    }
    if (!name.equals("index.ipynb")) {
      assertThat(NOTEBOOKS.resolve("index.ipynb"))
          .content(StandardCharsets.UTF_8)
          .contains("](" + name + ")");
    }
  }

  private List<JsonNode> run(String name, String place) throws Exception {
    Path here = Files.createDirectory(folder.resolve(place));
    Path fonts =
        Files.writeString(
            here.resolve("fonts.conf"),
            "<fontconfig><dir>%s</dir><cachedir>%s</cachedir></fontconfig>"
                .formatted(Workplace.environment().resolve("fonts"), here.resolve("cache")));
    Path copy = here.resolve(name);
    JSON.writeValue(copy.toFile(), withSolutions(JSON.readTree(NOTEBOOKS.resolve(name).toFile())));
    Workplace.Finished finished =
        new Workplace(
                here,
                Map.of(
                    "JAVA_TOOL_OPTIONS",
                    "-Xmx1500m -Duser.home=" + here,
                    "FONTCONFIG_FILE",
                    fonts.toString(),
                    "DISPLAY",
                    ":4242"))
            .report("--in-place", copy);
    assertThat(finished.status()).as(finished.output()).isZero();
    return StreamSupport.stream(JSON.readTree(copy.toFile()).get("cells").spliterator(), false)
        .toList();
  }

  /** Follows each solution with its code, and then with the self-check once more. */
  private static JsonNode withSolutions(JsonNode notebook) {
    ArrayNode cells = JSON.createArrayNode();
    ObjectNode check = JSON.createObjectNode();
    for (JsonNode cell : notebook.get("cells")) {
      cells.add(cell);
      if (isTagged(cell, "self-check")) {
        check = (ObjectNode) cell;
      } else if (isTagged(cell, "solution")) {
        ObjectNode answer = check.deepCopy().put("id", "answer-" + cells.size());
        answer.put("source", text(cell.get("source")).split("```\n", -1)[1]);
        answer.putObject("metadata").putArray("tags").add("exercise");
        cells.add(answer).add(check.deepCopy().put("id", "again-" + cells.size()));
      }
    }
    return ((ObjectNode) notebook).set("cells", cells);
  }

  /** The text of every output, in which tables have all their digits. */
  private static List<String> tables(List<JsonNode> cells) {
    return cells.stream()
        .flatMap(cell -> cell.findValues("text/plain").stream())
        .map(NotebooksIT::text)
        .toList();
  }

  private static boolean isTagged(JsonNode cell, String tag) {
    return text(cell.path("metadata").path("tags")).contains(tag);
  }

  /** A notebook stores text either whole or as a list of lines. */
  private static String text(JsonNode lines) {
    return lines.isTextual()
        ? lines.asText()
        : StreamSupport.stream(lines.spliterator(), false)
            .map(JsonNode::asText)
            .collect(Collectors.joining());
  }
}
