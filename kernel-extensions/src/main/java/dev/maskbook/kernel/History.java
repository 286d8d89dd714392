package dev.maskbook.kernel;

import com.google.gson.annotations.SerializedName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The cells that this kernel has run. It keeps no earlier sessions. */
final class History {
  private static final int SESSION = 1;

  /** The content of a {@code history_request}. */
  static final class Query {
    @SerializedName("hist_access_type")
    String access = "range";

    boolean output;
    int session;
    int start;
    @Nullable Integer stop;
    @Nullable Integer n;
    @Nullable String pattern;
    boolean unique;
  }

  private record Entry(int line, String input, @Nullable String output) {
    List<Object> row(boolean withOutput) {
      return List.of(SESSION, line, withOutput ? Arrays.asList(input, output) : input);
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  void add(int line, String input, @Nullable String output) {
    entries.add(new Entry(line, input, output));
  }

  /** The rows of a {@code history_reply}. */
  List<List<Object>> find(Query query) {
    List<Entry> found = new ArrayList<>();
    for (Entry entry : entries) {
      if (matches(query, entry)) {
        found.removeIf(earlier -> query.unique && earlier.input().equals(entry.input()));
        found.add(entry);
      }
    }
    int first = query.n == null || query.access.equals("range") ? 0 : found.size() - query.n;
    return found.stream().skip(Math.max(0, first)).map(entry -> entry.row(query.output)).toList();
  }

  private static boolean matches(Query query, Entry entry) {
    return switch (query.access) {
      case "range" ->
          (query.session == 0 || query.session == SESSION)
              && entry.line() >= query.start
              && (query.stop == null || query.stop == 0 || entry.line() < query.stop);
      case "search" -> query.pattern == null || entry.input().matches(regex(query.pattern));
      default -> true;
    };
  }

  private static String regex(String glob) {
    return glob.codePoints()
        .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
        .collect(Collectors.joining("", "(?s)", ""));
  }
}
