package dev.maskbook.course;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command of an {@code sh} block in the manual. */
record ShellLine(String text) {
  /** These set something up, or take minutes, or never end, so only their words are checked. */
  private static final Set<String> LONG_COMMANDS =
      Set.of("lab", "test", "jupyter", "report", "bench", "fit", "install-kernel", "tile");

  /** These hand the options that they do not know to another program. */
  private static final Set<String> PASSING_ON = Set.of("lab", "test", "jupyter");

  private static final Set<String> SETTING_UP =
      Set.of(
          "mvn",
          "git",
          "tar",
          "unzip",
          "cd",
          "ln",
          "export",
          "curl",
          "micromamba",
          "mamba",
          "conda",
          "pip",
          "npm",
          "apt-get",
          "sudo",
          "jupyter",
          "java",
          "javac",
          ".ci/run");

  private static final Pattern STATUS = Pattern.compile("#.*\\bstatus (\\d+)");

  static List<ShellLine> of(Page.Block block) {
    return block
        .text()
        .replace("\\\n", " ")
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(ShellLine::new)
        .toList();
  }

  /** The exit status that a comment such as {@code # exit status 1} announces, or else 0. */
  int status() {
    Matcher status = STATUS.matcher(text);
    return status.find() ? Integer.parseInt(status.group(1)) : 0;
  }

  boolean isRun() {
    return !SETTING_UP.contains(words().get(0))
        && command().filter(LONG_COMMANDS::contains).isEmpty();
  }

  /** Which command of Maskbook's this is, if it is one. */
  Optional<String> command() {
    List<String> words = words();
    return words.get(0).matches("(.*/)?maskbook")
        ? words.stream().skip(1).findFirst()
        : Optional.empty();
  }

  /** The options that the command must know. */
  List<String> options() {
    return command().filter(PASSING_ON::contains).isPresent()
        ? List.of()
        : words().stream()
            .skip(2)
            .takeWhile(word -> !word.matches("[|&;>]+"))
            .filter(word -> word.matches("--?[a-z].*"))
            .map(word -> word.replaceFirst("=.*", ""))
            .toList();
  }

  /** The words after any variables, and before any comment. */
  private List<String> words() {
    return Stream.of(text.split("\\s+"))
        .dropWhile(word -> word.matches("[A-Z_]+=.*"))
        .takeWhile(word -> !word.startsWith("#"))
        .toList();
  }
}
