package dev.maskbook.magics;

import dev.maskbook.source.Labels;
import java.text.Normalizer;
import java.util.Set;
import javax.lang.model.SourceVersion;
import picocli.CommandLine;

/** Accepts a design's name only if it can be a Java variable's. */
final class VariableName implements CommandLine.ITypeConverter<String> {
  /** A variable of one of these names would hide the class from Java cells. */
  private static final Set<String> CLASSES =
      Set.of("Design Tables Charts Table Goal Settings List Path String SelfCheck".split(" "));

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
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("[^\\p{L}\\p{Nd}_]", "_");
    String name = plain.matches("[\\p{L}_].*") ? plain : Labels.cell(plain);
    return isValid(name) ? name : name + "_";
  }
}
