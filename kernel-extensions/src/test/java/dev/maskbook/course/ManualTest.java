package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.cli.Main;
import dev.maskbook.magics.Magics;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks what can be checked of the manual without running its examples; {@link ManualIT} runs
 * them.
 */
class ManualTest {
  @ParameterizedTest
  @MethodSource("dev.maskbook.course.Page#chosen")
  void noExampleEscapesTheTests(Page page) {
    assertThat(page.blocks())
        .filteredOn(block -> block.kind() == Page.Kind.UNKNOWN)
        .extracting(Page.Block::place)
        .as("blocks that are no cell, and are not tagged java, sh, text or 'KIND file=NAME'")
        .isEmpty();
    assertThat(page.prose())
        .filteredOn(line -> line.matches(" {4,}(%%?\\p{L}|(\\./)?maskbook ).*"))
        .as("examples that are indented, not fenced")
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.maskbook.course.Page#chosen")
  void everyLinkLeadsSomewhere(Page page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : page.links()) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      if (!Files.exists(target)
          || (parts.length == 2 && !Page.read(target).anchors().contains(parts[1]))) {
        broken.add(link);
      }
    }
    assertThat(broken).as("broken links of %s", page).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.maskbook.course.Page#chosen")
  void everyCommandAndOptionInAnExampleExists(Page page) {
    page.blocks().stream()
        .filter(block -> block.kind() == Page.Kind.SHELL)
        .flatMap(block -> ShellLine.of(block).stream())
        .filter(line -> line.command().isPresent())
        .forEach(
            line ->
                assertThat(help(line.command().orElseThrow()).split("[^\\w-]+"))
                    .as(line.text())
                    .containsAll(line.options())
                    .isNotEmpty());
  }

  @Test
  void theReadmesTableListsEveryPage() throws IOException {
    Page readme = Page.read(Workplace.HOME.resolve("README.md"));
    List<String> listed =
        new Page(
                readme.file(),
                List.of(),
                readme.prose().stream().filter(line -> line.startsWith("|")).toList())
            .links();

    assertThat(Page.all())
        .filteredOn(page -> page.file().getParent().endsWith("docs"))
        .map(page -> "docs/" + page)
        .filteredOn(page -> !listed.contains(page))
        .isEmpty();
  }

  @Test
  void everyCommandIsInTheTableOfCommands() throws IOException {
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z][a-z-]+)  ")
            .matcher(help())
            .results()
            .map(found -> found.group(1))
            .toList();
    String page = Files.readString(Workplace.HOME.resolve("docs/commands.md"));

    assertThat(commands).contains("compile", "lab");
    assertThat(commands)
        .filteredOn(
            command ->
                !page.contains("| `" + command + " ") && !page.contains("| `" + command + "`"))
        .isEmpty();
  }

  @Test
  void everyMagicIsInTheTablesOfMagics() throws IOException {
    assertThat(
            Pattern.compile("(?m)^\\| `(%%?[a-z]+)")
                .matcher(notebookPage())
                .results()
                .map(found -> found.group(1)))
        .containsExactlyInAnyOrderElementsOf(Magics.names());
  }

  @Test
  void everyPublicMethodThatNotebooksImportIsListed() throws Exception {
    List<Class<?>> classes = new ArrayList<>();
    for (String file :
        Workplace.HOME
            .resolve("kernel-extensions/src/main/java/dev/maskbook/views")
            .toFile()
            .list()) {
      if (!file.equals("package-info.java")) {
        classes.add(Class.forName("dev.maskbook.views." + file.replace(".java", "")));
      }
    }
    classes.removeIf(type -> !Modifier.isPublic(type.getModifiers()));
    List<String> rows = notebookPage().lines().toList();

    assertThat(classes).isNotEmpty();
    for (Class<?> type : classes) {
      String listed =
          rows.stream()
              .filter(row -> row.startsWith("| `" + type.getSimpleName() + "`"))
              .collect(Collectors.joining());
      assertThat(
              Pattern.compile("`(\\w+)\\(")
                  .matcher(listed)
                  .results()
                  .map(found -> found.group(1))
                  .distinct())
          .as("the methods of %s", type.getSimpleName())
          .containsExactlyInAnyOrderElementsOf(
              Stream.of(type.getDeclaredMethods())
                  .filter(method -> Modifier.isPublic(method.getModifiers()))
                  .map(Method::getName)
                  .filter(name -> !name.equals("toString"))
                  .distinct()
                  .toList());
    }
  }

  private static String notebookPage() throws IOException {
    return Files.readString(Workplace.HOME.resolve("docs/notebook.md"));
  }

  private static String help(String... command) {
    StringWriter printed = new StringWriter();
    PrintWriter writer = new PrintWriter(printed, true);
    int status =
        Main.run(Stream.concat(Stream.of(command), Stream.of("--help")).toList(), writer, writer);
    assertThat(status).as(printed.toString()).isZero();
    return printed.toString();
  }
}
