package dev.maskbook.magics;

import dev.maskbook.source.Labels;
import java.util.Set;
import javax.lang.model.SourceVersion;
import picocli.CommandLine;

/** Accepts a design's name only if it can be a Java variable's. */
final class VariableName implements CommandLine.ITypeConverter<String> {
  /** A variable of one of these names would hide the class from Java cells. */
  private static final Set<String> CLASSES =
      Set.of("Design", "Tables", "Charts", "Table", "Goal", "Settings");

  @Override
  public String convert(String name) {
    if (!isValid(name)) {
      throw new CommandLine.TypeConversionException(
          "'" + name + "' cannot name a design; try " + from(name));
    }
    return name;
  }

  static boolean isValid(String name) {
    return SourceVersion.isIdentifier(name)
        && !CLASSES.contains(name)
        && !SourceVersion.isKeyword(name);
  }

  /** The nearest valid name. */
  static String from(String text) {
    String plain = Labels.cell(text);
    return isValid(text) ? text : isValid(plain) ? plain : plain + "_";
  }
}
