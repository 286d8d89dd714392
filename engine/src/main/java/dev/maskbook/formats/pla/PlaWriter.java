package dev.maskbook.formats.pla;

import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Writes a table's ON-set in Espresso's PLA format, one cube on each line. */
public final class PlaWriter {
  private PlaWriter() {}

  /** The file, under some lines of comment. */
  public static String write(Table table, List<String> comments) {
    StringBuilder text = new StringBuilder();
    comments.forEach(
        line -> text.append("# ").append(line.replaceAll("[\\p{Cc}\\\\]", " ")).append('\n'));
    text.append(".i ").append(table.inputs().size()).append('\n');
    text.append(".o ").append(table.outputs().size()).append('\n');
    Set<String> taken = new HashSet<>();
    if (!table.inputs().isEmpty()) {
      text.append(".ilb ").append(names(table.inputs(), taken)).append('\n');
    }
    text.append(".ob ").append(names(table.outputs(), taken)).append('\n');
    text.append(".p ").append(table.cover().terms()).append('\n');
    table.cover().cubes().forEach(cube -> text.append(cube).append('\n'));
    return text.append(".e\n").toString();
  }

  /**
   * A name may hold what ends a word or a line here, as anything but ASCII does for ABC; and an
   * output may be called like an input, which ABC refuses.
   */
  private static String names(List<Name> names, Set<String> taken) {
    StringJoiner words = new StringJoiner(" ");
    for (Name name : names) {
      String word =
          name.text().matches("[!-~&&[^#|]]++(?<!\\\\)")
              ? name.text()
              : new Labels().fresh(name.text());
      while (!taken.add(word)) {
        word += "_";
      }
      words.add(word);
    }
    return words.toString();
  }
}
