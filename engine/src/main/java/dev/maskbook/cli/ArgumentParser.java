package dev.maskbook.cli;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Parses the words of a command or a magic with picocli, and reports a mistake at the word that
 * holds it.
 */
public final class ArgumentParser {
  private static final String DASH = "[\\p{Pd}−]";
  private static final Pattern DASHED = Pattern.compile(DASH + "{1,2}(\\p{Alpha}[^=]*)(.*)");

  private ArgumentParser() {}

  /**
   * A parser for an annotated object. A word that begins with @ is a word like any other, not a
   * file of more words.
   */
  public static CommandLine parser(Object command) {
    return new CommandLine(command)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setPosixClusteredShortOptionsAllowed(false)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
  }

  /**
   * Fills the parser's object from some words.
   *
   * @param whole what to point at when no one word is to blame
   */
  public static CommandLine.ParseResult parse(CommandLine parser, List<Name> words, Span whole) {
    try {
      return parser.parseArgs(
          words.stream()
              .map(word -> asTyped(word.text(), parser))
              .flatMap(word -> apart(word, parser))
              .toArray(String[]::new));
    } catch (ParameterException mistake) {
      CommandSpec command = mistake.getCommandLine().getCommandSpec();
      // picocli reports a missing argument first, although a misspelt option is the likelier cause.
      List<String> unmatched =
          mistake instanceof UnmatchedArgumentException unknown
              ? unknown.getUnmatched()
              : mistake.getCommandLine().getUnmatchedArguments();
      String blamed = unmatched.isEmpty() ? mistake.getValue() : unmatched.get(0);
      Span span =
          words.stream()
              .filter(
                  word ->
                      blamed != null
                          && (word.text().equals(blamed) || word.text().endsWith("=" + blamed)))
              .map(Name::span)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(whole);
      throw new InputException(
          span,
          unmatched.isEmpty()
              ? withHint(String.valueOf(mistake.getMessage()))
                  .replaceFirst("positional parameter at index \\S+ \\((.*?)\\)", "$1")
                  .replaceFirst("is not an? (long|int)$", "is not a whole number")
                  .replaceFirst("is not a double$", "is not a number")
                  .replaceFirst("([^.?])$", "$1.")
              : unknown(unmatched.get(0), command));
    }
  }

  /** An option whose hyphens a PDF or a word processor made into a dash gets them back. */
  private static String asTyped(String word, CommandLine parser) {
    Matcher dashed = DASHED.matcher(word);
    if (!dashed.matches()) {
      return word;
    }
    String name = dashed.group(1).replaceAll(DASH, "-");
    String option = (name.length() == 1 ? "-" : "--") + name;
    return knows(parser, option) && (word.charAt(0) != '-' || !word.matches("\\p{ASCII}*"))
        ? option + dashed.group(2)
        : word;
  }

  /** Compilers also take -Isrc and -DWIDTH=8, each as one word. */
  private static Stream<String> apart(String word, CommandLine parser) {
    return word.matches("-[ID][^=].*") && knows(parser, word.substring(0, 2))
        ? Stream.of(word.substring(0, 2), word.substring(2))
        : Stream.of(word);
  }

  private static boolean knows(CommandLine parser, String option) {
    return Stream.concat(Stream.of(parser), parser.getSubcommands().values().stream())
        .anyMatch(command -> command.getCommandSpec().optionsMap().containsKey(option));
  }

  /** picocli lists an enum's constants in capitals, which is not how they are typed. */
  private static String withHint(String message) {
    Matcher choice = Pattern.compile("expected one of \\[(.*?)].* but was '(.*)'").matcher(message);
    if (!choice.find()) {
      return message;
    }
    List<String> words =
        Stream.of(choice.group(1).toLowerCase(Locale.ROOT).split(", ")).distinct().toList();
    return Spelling.unknown(
        message.substring(0, choice.start()) + "there is no", choice.group(2), words);
  }

  private static String unknown(String word, CommandSpec command) {
    if (word.startsWith("-")) {
      String option = word.replaceFirst("=.*", "");
      return Spelling.unknown(
          command.name() + " has no option",
          option,
          command.options().stream().map(known -> known.longestName()).toList());
    }
    return command.subcommands().isEmpty()
        ? command.name() + " does not expect '" + word + "' here."
        : Spelling.unknown("There is no command", word, command.subcommands().keySet());
  }
}
