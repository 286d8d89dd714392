package dev.maskbook.formats.technology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.maskbook.formats.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a library of SPICE models from an edited one. */
final class ModelLibrary {
  /** Its name stands for it, since the many builds of the PDK differ in their text alone. */
  private static final String PUBLISHED = "sky130.lib.spice";

  private static final Pattern INCLUDED =
      Pattern.compile("(?im)^[ \\t]*\\.(?:inc|include|lib)[ \\t]+[\"']?([\\w./+-]+)");

  private ModelLibrary() {}

  /** The same for files that differ only in spacing. It covers those that they include. */
  static String identity(Path file) {
    return file.endsWith(PUBLISHED) ? PUBLISHED : checksum(file, new HashSet<>());
  }

  /** What stands for a library that was not found; empty if it could be any. */
  static String identity(String path) {
    return Path.of(path).endsWith(PUBLISHED) ? PUBLISHED : "";
  }

  private static String checksum(Path file, Set<Path> seen) {
    if (!Files.isRegularFile(file) || !seen.add(file)) {
      return "";
    }
    String text = UserFiles.text(file).text();
    StringBuilder all = new StringBuilder(text.replaceAll("\\s+", ""));
    for (Matcher included = INCLUDED.matcher(text); included.find(); ) {
      all.append(checksum(file.resolveSibling(included.group(1)).normalize(), seen));
    }
    return UUID.nameUUIDFromBytes(all.toString().getBytes(UTF_8)).toString();
  }
}
