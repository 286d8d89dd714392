package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A lecturer adds a hidden check to a lab, hands it out with nbgrader, and marks an answer. */
class NbgraderIT {
  private static final String LAB = "lab-7-analog.ipynb";
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String HIDDEN =
      """

          // BEGIN HIDDEN TESTS
          .that("It is exact", Math.abs(mwAt3V3 - 108.9) < 0.1, "Do not round.")
          // END HIDDEN TESTS\
      """;

  @TempDir Path course;

  @Test
  void onlyAnAnswerThatPassesEveryCheckEarnsItsPoint() throws Exception {
    String nbgrader = System.getenv("NBGRADER");
    assumeTrue(
        nbgrader != null, "Install nbgrader from conda-forge, and name its program in NBGRADER.");
    Workplace lecturer =
        new Workplace(
            course,
            Map.of(
                "PATH",
                Path.of(nbgrader).getParent() + File.pathSeparator + System.getenv("PATH"),
                "JUPYTER_PATH",
                Workplace.environment().resolve("share/jupyter").toString(),
                "JAVA_TOOL_OPTIONS",
                "-XX:TieredStopAtLevel=1"));
    Files.copy(
        Workplace.HOME.resolve("examples/nbgrader_config.py"),
        course.resolve("nbgrader_config.py"));
    JsonNode source = JSON.readTree(Workplace.HOME.resolve("notebooks").resolve(LAB).toFile());
    ObjectNode last = tagged(source, "self-check").get(3);
    last.put("source", NotebooksIT.text(last.get("source")) + HIDDEN);
    write("source/analog", source);

    lecturer.succeed(nbgrader, "generate_assignment", "analog");
    JsonNode handout = JSON.readTree(course.resolve("release/analog").resolve(LAB).toFile());
    assertThat(handout.toString())
        .contains("size(y, 6, 6)", "SelfCheck")
        .doesNotContain("A solution", "108.9", "image/png");

    List<ObjectNode> answers = tagged(handout, "exercise");
    List<ObjectNode> solutions = tagged(source, "solution");
    answers.get(0).put("source", NotebooksIT.solution(solutions.get(0)));
    // A wrong answer with a check that would pass it, one that does not compile, and a rough one.
    tagged(handout, "self-check").get(1).put("source", "1");
    answers.get(2).put("source", "double lengthMm = ;");
    answers.get(3).put("source", "double mwAt5V = 250, mwAt3V3 = 110;");
    write("submitted/student/analog", handout);

    lecturer.succeed(nbgrader, "autograde", "analog");
    JsonNode marked =
        JSON.readTree(course.resolve("autograded/student/analog").resolve(LAB).toFile());
    List<ObjectNode> checks = tagged(marked, "self-check");
    assertThat(checks.get(0).get("outputs").toString()).contains("Exercise 1: solved");
    assertThat(checks.get(3).get("outputs").toString())
        .contains("✓ The power at 3.3 V is right", "✗ It is exact");
    lecturer.succeed(nbgrader, "export");
    assertThat(Files.readAllLines(course.resolve("grades.csv")).get(1))
        .as("the score, and the most that there is")
        .endsWith(",1.0,4.0");
  }

  private static List<ObjectNode> tagged(JsonNode notebook, String tag) {
    return notebook.findParents("cell_type").stream()
        .filter(cell -> NotebooksIT.isTagged(cell, tag))
        .map(ObjectNode.class::cast)
        .toList();
  }

  private void write(String folder, JsonNode notebook) throws Exception {
    Path file = Files.createDirectories(course.resolve(folder)).resolve(LAB);
    JSON.writeValue(file.toFile(), notebook);
  }
}
