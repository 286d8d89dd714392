package dev.maskbook.bench;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.source.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that {@code bench --circuits} names. */
final class BenchFiles {
  private static final int FOLDER_DEPTH = 2;

  private BenchFiles() {}

  /**
   * The files with certain suffixes in a folder and its subfolders; or one such file; or those that
   * a text file lists, one on each line and relative to itself.
   */
  static List<Path> of(@Nullable Path given, List<String> suffixes) {
    if (given == null) {
      return List.of();
    }
    Predicate<Path> wanted = file -> suffixes.contains(UserFiles.suffix(file));
    if (!Files.isDirectory(given) && UserFiles.suffix(given).equals("txt")) {
      return UserFiles.text(given)
          .text()
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .map(given::resolveSibling)
          .filter(wanted)
          .toList();
    }
    try (Stream<Path> all = Files.walk(given, FOLDER_DEPTH)) {
      return all.filter(wanted).filter(Files::isRegularFile).sorted().toList();
    } catch (IOException | UncheckedIOException failure) {
      throw new InputException("Cannot list the circuits in " + given + ".");
    }
  }
}
