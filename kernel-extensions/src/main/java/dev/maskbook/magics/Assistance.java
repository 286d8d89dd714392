package dev.maskbook.magics;

import java.io.File;
import java.io.FilenameFilter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What Tab and Shift-Tab offer on a magic's line. */
public record Assistance(List<String> designs, List<String> shellMagics) {
  /** Words, any of which may replace the text from {@code start} up to the cursor. */
  public record Completions(int start, List<String> words) {}

  /** The word before the cursor, which may have an open quote. */
  private static final Pattern LAST_WORD =
      Pattern.compile("(?:[^\\s\"']++|\"[^\"]*+\"?|'[^']*+'?)++");

  private static final int MOST_FILES = 200;

  /** Empty where the cursor is in Java. */
  public Optional<Completions> complete(String code, int cursor) {
    int lineStart = code.lastIndexOf('\n', cursor - 1) + 1;
    if (cellMagic(code.substring(0, lineStart)).isPresent()) {
      return Optional.of(new Completions(cursor, List.of()));
    }
    if (!code.substring(lineStart, cursor).stripLeading().startsWith("%")
        || !isMagic(code, lineStart)) {
      return Optional.empty();
    }
    List<MatchResult> words = LAST_WORD.matcher(code).region(lineStart, cursor).results().toList();
    boolean fresh = words.get(words.size() - 1).end() < cursor;
    int start = fresh ? cursor : words.get(words.size() - 1).start();
    String typed = code.substring(start, cursor);
    int earlier = words.size() - (fresh ? 0 : 1);
    if (earlier == 0) {
      // One percent sign also finds the cell magics.
      Stream<String> all = Stream.concat(Magics.names().stream(), shellMagics.stream());
      Predicate<String> fits = name -> name.startsWith(typed) || name.startsWith("%" + typed);
      return Optional.of(new Completions(start, all.filter(fits).sorted().toList()));
    }
    String magic = words.get(0).group();
    return Optional.of(
        Magics.names().contains(magic)
            ? argument(
                Magics.parser(magic).getCommandSpec(), words.get(earlier - 1).group(), typed, start)
            : new Completions(start, files(typed)));
  }

  /** The usage and example of the magic on the cursor's line, or of the cell magic above it. */
  public Optional<String> explain(String code, int cursor) {
    int lineStart = code.lastIndexOf('\n', cursor - 1) + 1;
    Optional<String> line = code.substring(lineStart).lines().findFirst();
    return cellMagic(code.substring(0, lineStart))
        .or(() -> line.filter(text -> isMagic(code, lineStart)).map(Assistance::firstWord))
        .filter(Magics.names()::contains)
        .map(name -> Magics.parser(name).getUsageMessage());
  }

  private static Optional<String> cellMagic(String above) {
    return CellScanner.magics(above, name -> false).stream()
        .map(call -> firstWord(above.substring(call.start(), call.end())))
        .filter(word -> word.startsWith("%%"))
        .findFirst();
  }

  /** Whether a line holds a magic, or stands where a percent sign can only begin one. */
  private static boolean isMagic(String code, int lineStart) {
    int percent = code.indexOf('%', lineStart);
    return percent >= 0
        && Stream.of(code, code.substring(0, percent) + "%begun")
            .flatMap(text -> CellScanner.magics(text, Magics.names()::contains).stream())
            .anyMatch(call -> call.start() == percent);
  }

  private static String firstWord(String line) {
    return line.strip().split("\\s", 2)[0];
  }

  private Completions argument(CommandSpec magic, String before, String typed, int start) {
    int equals = typed.startsWith("-") ? typed.indexOf('=') : -1;
    OptionSpec option = magic.optionsMap().get(equals < 0 ? before : typed.substring(0, equals));
    if (option != null && option.arity().max() > 0) {
      int from = Math.max(equals, option.splitRegex().isEmpty() ? -1 : typed.lastIndexOf(',')) + 1;
      return new Completions(start + from, values(option, typed.substring(from)));
    }
    List<String> found =
        typed.startsWith("-")
            ? List.of()
            : magic.positionalParameters().stream()
                .flatMap(parameter -> values(parameter, typed).stream())
                .distinct()
                .toList();
    Stream<String> options =
        magic.options().stream().filter(known -> !known.hidden()).map(OptionSpec::longestName);
    return new Completions(start, found.isEmpty() ? starting(typed, options.sorted()) : found);
  }

  private List<String> values(ArgSpec argument, String typed) {
    return Stream.concat(
            starting(typed, ArgumentCompletions.of(argument, designs)).stream(),
            ArgumentCompletions.takesFiles(argument) ? files(typed).stream() : Stream.empty())
        .toList();
  }

  private static List<String> starting(String typed, Stream<String> words) {
    return words.filter(word -> word.startsWith(typed)).distinct().toList();
  }

  private static List<String> files(String typed) {
    String path = typed.replaceAll("[\"']", "");
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    String stem = path.substring(folder.length());
    FilenameFilter fits =
        (parent, name) -> name.startsWith(stem) && (!name.startsWith(".") || !stem.isEmpty());
    File[] files = new File(folder.isEmpty() ? "." : folder).listFiles(fits);
    return files == null
        ? List.of()
        : Arrays.stream(files)
            .sorted()
            .limit(MOST_FILES)
            .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""))
            .map(name -> name.contains("'") || name.contains(" ") ? '"' + name + '"' : name)
            .toList();
  }
}
