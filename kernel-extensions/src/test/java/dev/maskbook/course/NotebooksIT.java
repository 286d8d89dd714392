package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.yaml.snakeyaml.Yaml;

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
  void itRunsAndEachSelfCheckRejectsAWrongAnswerAndPassesTheSolution(String name) throws Exception {
    List<JsonNode> cells = run(name, "first");
    List<String> verdicts = new ArrayList<>();
    for (JsonNode cell : cells) {
      if (cell.has("outputs") && !isTagged(cell, "exercise")) {
        assertThat(cell.get("outputs")).as(text(cell.get("source"))).isNotEmpty();
      }
      assertThat(cell.findValuesAsText("name")).doesNotContain("stderr");
      if (isTagged(cell, "self-check")) {
        List<JsonNode> shown = cell.findValues("text/plain");
        verdicts.add(text(shown.get(shown.size() - 1)));
      }
    }
    assertThat(cells).anyMatch(cell -> cell.findValue("image/png") != null);
    assertThat(verdicts.size() >= 6).as("a lab has exercises").isEqualTo(name.startsWith("lab-"));
    for (int i = 0; i < verdicts.size(); i += 3) {
      assertThat(verdicts.get(i)).as("as handed out").contains(": not solved yet");
      assertThat(verdicts.get(i + 1)).as("the wrong answer").contains(": not solved yet");
      assertThat(verdicts.get(i + 2)).as("the solution").contains(": solved");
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
      JsonNode marking = cell.path("metadata").path("nbgrader");
      assertThat(marking.path("solution").asBoolean()).isEqualTo(isTagged(cell, "exercise"));
      assertThat(marking.path("grade").asBoolean()).isEqualTo(isTagged(cell, "self-check"));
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
    JSON.writeValue(copy.toFile(), withAnswers(name));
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

  /** Follows each solution with a wrong answer and with its own code, and checks them both. */
  private static JsonNode withAnswers(String name) throws IOException {
    JsonNode notebook = JSON.readTree(NOTEBOOKS.resolve(name).toFile());
    Iterator<JsonNode> mistakes = wrongAnswers().path(name.replace(".ipynb", "")).elements();
    ArrayNode cells = JSON.createArrayNode();
    ObjectNode check = JSON.createObjectNode();
    for (JsonNode cell : notebook.get("cells")) {
      cells.add(cell);
      if (isTagged(cell, "self-check")) {
        check = (ObjectNode) cell;
      } else if (isTagged(cell, "solution")) {
        String solution = solution(cell);
        assertThat(mistakes).as("wrong-answers.yaml has one for %s", solution).hasNext();
        JsonNode mistake = mistakes.next();
        String wrong =
            solution.replace(mistake.get("right").asText(), mistake.get("wrong").asText());
        for (String code : List.of(wrong, solution)) {
          ObjectNode answer = check.deepCopy().put("id", "answer-" + cells.size());
          answer.put("source", code).putObject("metadata").putArray("tags").add("exercise");
          cells.add(answer).add(check.deepCopy().put("id", "again-" + cells.size()));
        }
      }
    }
    return ((ObjectNode) notebook).set("cells", cells);
  }

  private static JsonNode wrongAnswers() throws IOException {
    try (InputStream file = NotebooksIT.class.getResourceAsStream("/course/wrong-answers.yaml")) {
      Object answers = new Yaml().load(file);
      return JSON.valueToTree(answers);
    }
  }

  /** The code in a cell that is tagged as a solution. */
  static String solution(JsonNode cell) {
    return text(cell.get("source")).split("```\n", -1)[1];
  }

  /** The text of every output, in which tables have all their digits. */
  private static List<String> tables(List<JsonNode> cells) {
    return cells.stream()
        .flatMap(cell -> cell.findValues("text/plain").stream())
        .map(NotebooksIT::text)
        .toList();
  }

  static boolean isTagged(JsonNode cell, String tag) {
    return text(cell.path("metadata").path("tags")).contains(tag);
  }

  /** A notebook stores text either whole or as a list of lines. */
  static String text(JsonNode lines) {
    return lines.isTextual()
        ? lines.asText()
        : StreamSupport.stream(lines.spliterator(), false)
            .map(JsonNode::asText)
            .collect(Collectors.joining());
  }
}
