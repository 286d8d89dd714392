package dev.maskbook.magics;

import dev.maskbook.flow.Design;
import java.util.List;
import java.util.Optional;

/** The Java side of a notebook. */
public interface JavaShell {
  /** Runs code, and shows its value as the cell's result if it is the last thing in the cell. */
  void run(String code, boolean last) throws Exception;

  /** Makes a value available as a variable of its own class. */
  void bind(String name, Object value);

  /** The design that a variable holds now, if it holds one. */
  Optional<Design> design(String variable);

  /** The variables that Java code has declared as designs. */
  default List<String> designs() {
    return List.of();
  }

  /** Whether Java code has declared a variable or method of a name. */
  default boolean declares(String name) {
    return false;
  }

  /** The names of the shell's own magics, with their percent signs. */
  List<String> magics();
}
