package dev.maskbook.magics;

import dev.maskbook.flow.Design;
import java.io.File;
import java.io.FilenameFilter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What Tab and Shift-Tab offer on a magic's line.
 *
 * @param kept what earlier magics made, by variable, the latest last
 * @param finder gives the design that a variable holds
 */
public record Assistance(
    List<String> designs,
    List<String> shellMagics,
    Map<String, Object> kept,
    Function<String, Optional<Design>> finder) {
  /** Words, any of which may replace the text from {@code start} up to the cursor. */
  public record Completions(int start, List<String> words) {}

  /** The word before the cursor, which may have an open quote. */
  private static final Pattern LAST_WORD =
      Pattern.compile("(?:[^\\s\"']++|\"[^\"]*+\"?|'[^']*+'?)++");

  private static final int MOST_OFFERED = 200;

  /** The options that split their values at commas themselves. */
  private static final Set<String> OWN_LISTS = Set.of("--vary", "--side", "--exclusive");

  private static final Set<String> MAKE_DESIGNS = Set.of("%adder", "%read");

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
                Magics.parser(magic).getCommandSpec(),
                words.stream().limit(earlier).map(MatchResult::group).toList(),
                typed,
                start)
            : new Completions(start, files(typed)));
  }

  /** The usage and example of the magic on the cursor's line, or of the cell magic above it. */
  public Optional<String> explain(String code, int cursor) {
    int lineStart = code.lastIndexOf('\n', cursor - 1) + 1;
    Optional<String> line = code.substring(lineStart).lines().findFirst();
    return cellMagic(code.substring(0, lineStart))
        .or(() -> line.filter(text -> isMagic(code, lineStart)).map(Assistance::firstWord))
        .filter(Magics.names()::contains)
        .map(MagicHelp::of);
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

  private Completions argument(CommandSpec magic, List<String> earlier, String typed, int start) {
    var known =
        new ArgumentCompletions(magic, earlier, designs, () -> subject(magic, earlier), kept);
    int equals = typed.startsWith("-") ? typed.indexOf('=') : -1;
    String name = equals < 0 ? earlier.get(earlier.size() - 1) : typed.substring(0, equals);
    OptionSpec given = magic.optionsMap().get(name);
    if (given != null && given.arity().max() > 0) {
      OptionSpec option = given.hidden() ? ArgumentCompletions.original(name).orElse(given) : given;
      return value(known, option, typed.substring(equals + 1), start + equals + 1);
    }
    List<String> found =
        typed.startsWith("-")
            ? List.of()
            : magic.positionalParameters().stream()
                .flatMap(parameter -> values(known, parameter, typed).stream())
                .distinct()
                .toList();
    Stream<String> options =
        magic.options().stream()
            .filter(option -> !option.hidden() || typed.length() > "--".length())
            .map(OptionSpec::longestName);
    return new Completions(start, found.isEmpty() ? starting(typed, options.sorted()) : found);
  }

  /** The last part of an option's value, which may be a list or a pair such as {@code y=left}. */
  private static Completions value(
      ArgumentCompletions known, OptionSpec option, String typed, int start) {
    boolean isList = !option.splitRegex().isEmpty() || OWN_LISTS.contains(option.longestName());
    int equals = typed.lastIndexOf('=');
    int from = Math.max(equals, isList ? typed.lastIndexOf(',') : -1) + 1;
    String part = typed.substring(from);
    boolean inPair = equals >= 0 && (from == equals + 1 || option.splitRegex().isEmpty());
    return new Completions(
        start + from,
        inPair
            ? starting(part, known.after(option, typed.substring(0, equals)))
            : values(known, option, part));
  }

  /** The design that a line names. A magic that works on a design takes the latest otherwise. */
  private Optional<Design> subject(CommandSpec magic, List<String> words) {
    boolean makesOne = magic.name().startsWith("%%") || MAKE_DESIGNS.contains(magic.name());
    return words.stream()
        .filter(designs::contains)
        .findFirst()
        .or(
            () ->
                kept.keySet().stream()
                    .filter(name -> !makesOne && designs.contains(name))
                    .reduce((earlier, later) -> later))
        .flatMap(finder);
  }

  private static List<String> values(ArgumentCompletions known, ArgSpec argument, String typed) {
    return Stream.concat(
            starting(typed, known.of(argument)).stream(),
            known.takesFiles(argument) ? files(typed).stream() : Stream.empty())
        .toList();
  }

  private static List<String> starting(String typed, Stream<String> words) {
    return words.filter(word -> word.startsWith(typed)).distinct().limit(MOST_OFFERED).toList();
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
            .limit(MOST_OFFERED)
            .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""))
            .map(name -> name.contains("'") || name.contains(" ") ? '"' + name + '"' : name)
            .toList();
  }
}
