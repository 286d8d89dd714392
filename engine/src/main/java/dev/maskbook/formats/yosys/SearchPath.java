package dev.maskbook.formats.yosys;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folders in and below which a design may read files, and the files that it has read. */
final class SearchPath {
  private final List<Path> folders;
  private final List<Path> permitted = new ArrayList<>();
  private final Set<Path> found = new LinkedHashSet<>();

  SearchPath(List<Path> folders) {
    this.folders = folders;
    for (Path folder : folders) {
      try {
        permitted.add(folder.toRealPath());
      } catch (IOException missing) {
        throw new InputException("There is no folder " + folder + " to include files from.");
      }
    }
  }

  /** Looks first beside the file that asks. A link counts as the file that it leads to. */
  Path find(String name, Path beside, @Nullable Span asker) {
    boolean outside = false;
    for (Path folder : Stream.concat(Stream.of(beside), folders.stream()).toList()) {
      try {
        Path file = folder.resolve(name);
        Path real = file.toRealPath();
        if (permitted.stream().noneMatch(real::startsWith)) {
          outside = true;
        } else if (Files.isRegularFile(real)) {
          found.add(real);
          return Files.exists(file.normalize()) && Files.isSameFile(file.normalize(), real)
              ? file.normalize()
              : real;
        }
      } catch (IOException | InvalidPathException notHere) {
        // The next folder may have it.
      }
    }
    throw new InputException(
        asker,
        outside
            ? "'"
                + name
                + "' lies outside the working folder, the sources' folders and the -I folders, so"
                + " it is not read. Permit its folder with -I."
            : "There is no file '" + name + "'. Name its folder with -I.");
  }

  List<Path> filesFound() {
    return List.copyOf(found);
  }
}
