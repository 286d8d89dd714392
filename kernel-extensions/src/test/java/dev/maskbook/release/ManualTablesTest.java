package dev.maskbook.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.cli.Main;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * Scripts depend on the names in the manual's tables, so each of them must exist. ManualTest holds
 * the tables of magics.
 */
class ManualTablesTest {
  private static final Path DOCS = Product.HOME.resolve("docs");

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** The rows of the first table under a heading of commands.md, without its own headings. */
  private static List<String> rowsUnder(String heading) throws IOException {
    return Files.readAllLines(DOCS.resolve("commands.md")).stream()
        .dropWhile(line -> !line.equals(heading))
        .dropWhile(line -> !line.startsWith("|"))
        .takeWhile(line -> line.startsWith("|"))
        .skip(2)
        .toList();
  }

  private static String rowsOfAllPages() throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(DOCS)) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        lines.addAll(Files.readAllLines(page));
      }
    }
    return lines.stream().filter(line -> line.startsWith("|")).collect(Collectors.joining("\n"));
  }

  @Test
  void everyCommandExistsWithTheOptionsOfItsUsage() throws IOException {
    var commands = new CommandLine(Main.class).getSubcommands();

    assertThat(rowsUnder("# The command line"))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              String usage = row.split("`", -1)[1];
              String name = usage.split(" ", -1)[0];
              assertThat(commands).containsKey(name);
              assertThat(found("[ \\[](--?[a-zA-Z][\\w-]*)", usage))
                  .allMatch(commands.get(name).getCommandSpec().optionsMap()::containsKey);
            });
  }

  @Test
  void everyOptionThatHeadsARowBelongsToACommandOrAMagic() throws Exception {
    List<String> options = new ArrayList<>(List.of("--help"));
    for (Class<?> type : Product.classes()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.isAnnotationPresent(Option.class)) {
          options.addAll(List.of(field.getAnnotation(Option.class).names()));
        }
      }
    }
    String heads = String.join(" ", found("(?m)^\\|([^|]*)", rowsOfAllPages()));

    assertThat(found("(?<![\\w-])(--[a-z][\\w-]*)", heads)).isNotEmpty().isSubsetOf(options);
  }

  /** The tests of the commands look at the values. */
  @Test
  void everyJsonKeyIsAStringInTheCodeThatReports() throws IOException {
    List<String> strings = new ArrayList<>();
    for (String part : List.of("cli", "flow", "processor")) {
      try (Stream<Path> files =
          Files.walk(Product.HOME.resolve("engine/src/main/java/dev/maskbook/" + part))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          strings.addAll(found("\"(\\w+)\"", Files.readString(file)));
        }
      }
    }

    assertThat(
            rowsUnder("## JSON keys").stream()
                .flatMap(row -> found("`(\\w+)`", row.split("\\|", -1)[1]).stream()))
        .isNotEmpty()
        .isSubsetOf(strings);
  }
}
