package dev.maskbook.formats.pla;

import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.source.Name;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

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
    if (!table.inputs().isEmpty()) {
      text.append(".ilb ").append(names(table.inputs())).append('\n');
    }
    text.append(".ob ").append(names(table.outputs())).append('\n');
    text.append(".p ").append(table.cover().terms()).append('\n');
    table.cover().cubes().forEach(cube -> text.append(cube).append('\n'));
    return text.append(".e\n").toString();
  }

  /** Names from other formats may hold what would end a word or a line here. */
  private static String names(List<Name> names) {
    Set<String> taken = new LinkedHashSet<>();
    for (Name name : names) {
      String word = name.text().replaceAll("[\\s\\p{Cc}\\p{Z}#]|\\\\$", "_");
      while (!taken.add(word)) {
        word += "_";
      }
    }
    return String.join(" ", taken);
  }
}
