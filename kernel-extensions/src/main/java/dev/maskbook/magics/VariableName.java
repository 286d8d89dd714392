package dev.maskbook.magics;

import dev.maskbook.source.Labels;
import javax.lang.model.SourceVersion;
import picocli.CommandLine;

/** Accepts a design's name only if it can be a Java variable's. */
final class VariableName implements CommandLine.ITypeConverter<String> {
  @Override
  public String convert(String name) {
    if (!isValid(name)) {
      throw new CommandLine.TypeConversionException(
          "'" + name + "' cannot name a Java variable; try " + from(name));
    }
    return name;
  }

  static boolean isValid(String name) {
    return SourceVersion.isIdentifier(name) && !SourceVersion.isKeyword(name);
  }

  /** The nearest valid name. */
  static String from(String text) {
    String plain = Labels.cell(text);
    return isValid(text) ? text : isValid(plain) ? plain : plain + "_";
  }
}
