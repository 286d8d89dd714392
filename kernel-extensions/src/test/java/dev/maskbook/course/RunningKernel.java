package dev.maskbook.course;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A kernel under Jupyter, which is given one cell at a time. */
public final class RunningKernel implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path log = Files.createTempFile("kernel", ".log");
  private final Process driver;
  private final BufferedWriter cells;
  private final BufferedReader results;

  /** Starts the kernel of a name in a folder. */
  public RunningKernel(Workplace place, String name) throws IOException {
    driver =
        place
            .process(
                Workplace.environment().resolve("bin/python"),
                Workplace.HOME.resolve("tools/drive-kernel"),
                name,
                "--lines")
            .redirectError(log.toFile())
            .start();
    cells = driver.outputWriter(StandardCharsets.UTF_8);
    results = driver.inputReader(StandardCharsets.UTF_8);
  }

  /** Runs some cells in a new Maskbook kernel, and returns the list of their results. */
  public static JsonNode results(Workplace place, Object... cells)
      throws IOException, InterruptedException {
    try (RunningKernel kernel = new RunningKernel(place, "maskbook")) {
      ArrayNode results = JSON.createArrayNode();
      for (Object cell : cells) {
        results.add(kernel.run(cell));
      }
      return results;
    }
  }

  /** All the text of a result, with that of an error. */
  public static String text(JsonNode result) {
    return String.join("\n", result.findValuesAsText("text/plain"))
        + result.findValues("traceback");
  }

  /** Takes a cell's code, or an item as tools/drive-kernel describes it. */
  public JsonNode run(Object cell) throws IOException {
    cells.write(
        JSON.writeValueAsString(cell instanceof String ? Map.of("code", cell) : cell) + "\n");
    cells.flush();
    String result = results.readLine();
    if (result == null) {
      throw new IOException("The kernel ended:\n" + Files.readString(log));
    }
    return JSON.readTree(result);
  }

  @Override
  public void close() throws IOException, InterruptedException {
    try {
      cells.close();
      driver.waitFor(1, TimeUnit.MINUTES);
    } finally {
      driver.descendants().forEach(ProcessHandle::destroy);
      driver.destroy();
      Files.delete(log);
    }
  }
}
