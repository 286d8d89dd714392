package dev.maskbook.magics;

import dev.maskbook.flow.Design;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a magic may use.
 *
 * @param designs finds a design by name, or the latest for none
 * @param cell the whole cell, positioned after the magic's line
 * @param values what earlier magics made, by variable, the latest last
 * @param recent the last few figures and tables that the notebook showed, the latest last
 * @param preview takes what to show in place of the progress bar, given the words on that
 */
record Context(
    Function<@Nullable String, Design> designs,
    Source cell,
    Monitor monitor,
    Map<String, Object> values,
    List<Shown> recent,
    Consumer<Function<String, Optional<Shown>>> preview) {
  /** Where either will do, a file's name has a dot or a slash, and a variable's has none. */
  static boolean isFile(String word) {
    return word.contains(".") || word.contains("/");
  }

  Design design(@Nullable String name) {
    return designs.apply(name).watchedBy(monitor);
  }

  /** The body of a cell magic, under the name that messages call it by. */
  Source body(String name) {
    return cell.rest(name, cell.start());
  }

  /** What earlier magics made of one type, by variable, the latest last. */
  <T> Map<String, T> kept(Class<T> type) {
    Map<String, T> kept = new LinkedHashMap<>();
    values.forEach(
        (variable, value) -> {
          if (type.isInstance(value)) {
            kept.put(variable, type.cast(value));
          }
        });
    return kept;
  }
}
