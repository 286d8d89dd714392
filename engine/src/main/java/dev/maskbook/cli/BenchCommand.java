package dev.maskbook.cli;

import dev.maskbook.bench.Benchmarks;
import dev.maskbook.run.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description = "Times the compiler, beside qflow and ngspice if they are installed.")
final class BenchCommand extends Job {
  @Option(
      names = "--circuits",
      paramLabel = "DIR",
      description = "Also take the specs in this folder, or those that this .txt file lists.")
  private @Nullable Path circuits;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Run only these parts, named as the keys of the JSON.")
  private List<String> only = List.of();

  @Mixin private DesignOptions options = new DesignOptions();

  @Override
  Outcome run(Console console) {
    Map<String, Object> results =
        Benchmarks.run(only, circuits, options.settings(), SweepCommand::measure, console);
    StringJoiner text = new StringJoiner("\n");
    results.forEach((name, rows) -> text.add(name + "\n" + table(rows)));
    return new Outcome(DONE, results, text.toString().stripTrailing());
  }

  /** Rows in aligned columns, one for each key. */
  private static String table(Object result) {
    List<Figures> rows =
        (result instanceof List<?> many ? many : List.of(result))
            .stream().map(Figures.class::cast).toList();
    if (rows.isEmpty()) {
      return "";
    }
    List<?> keys = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    List<List<String>> lines =
        new ArrayList<>(List.of(keys.stream().map(String::valueOf).toList()));
    rows.forEach(
        row -> lines.add(keys.stream().map(key -> Objects.toString(row.get(key), "-")).toList()));
    return TextTable.of(lines, true) + "\n";
  }
}
