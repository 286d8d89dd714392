package dev.maskbook.formats;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/**
 * Reads and writes the user's files. A failure is a message that names the file, and leaves earlier
 * files as they were.
 */
public final class UserFiles {
  private static final long MOST_BYTES = 1L << 30;

  private UserFiles() {}

  /** A file's name up to its last dot. */
  public static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** A file's name after its last dot, in lower case. */
  public static String suffix(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(Math.min(name.length(), stem(file).length() + 1))
        .toLowerCase(Locale.ROOT);
  }

  /** Whether two paths lead to one existing file. */
  public static boolean isSame(Path a, Path b) {
    try {
      return Files.exists(a) && Files.isSameFile(a, b);
    } catch (IOException absent) {
      return false;
    }
  }

  public static byte[] bytes(Path file) {
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new InputException(file + " is larger than the limit of 1 GiB.");
      }
      return Files.readAllBytes(file);
    } catch (IOException failure) {
      throw new InputException("Cannot read " + file + ": " + reason(failure) + ".");
    }
  }

  public static Source text(Path file) {
    return Source.decode(file.toString(), bytes(file));
  }

  /**
   * A YAML file that the jar holds in a folder under this name, or else the user's file at this
   * path.
   */
  public static Source builtInOrOwn(String kind, String folder, String name, List<String> builtIn) {
    if (!builtIn.contains(name)) {
      if (!new File(name).exists()) {
        throw new InputException(
            "There is no "
                + kind
                + " or file called '"
                + name
                + "'."
                + Spelling.hint(name, builtIn));
      }
      return text(Path.of(name));
    }
    return packed(folder, name + ".yaml");
  }

  /** A file that the jar holds. */
  public static Source packed(String folder, String file) {
    try (InputStream packed =
        requireNonNull(
            UserFiles.class.getResourceAsStream("/dev/maskbook/" + folder + "/" + file))) {
      return Source.decode(file, packed.readAllBytes());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Writes every file under another name first, and renames them only when all are complete. */
  public static void write(Map<Path, byte[]> files) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    Path current = null;
    try {
      for (Map.Entry<Path, byte[]> file : files.entrySet()) {
        current = file.getKey();
        if (Files.isDirectory(current)) {
          throw new FileSystemException(current.toString(), null, "it is a folder");
        }
        Path folder = requireNonNull(current.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
          Files.createDirectories(folder);
        }
        Path draft = folder.resolve(".maskbook-" + UUID.randomUUID() + ".part");
        drafts.put(current, draft);
        Files.write(draft, file.getValue());
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        current = draft.getKey();
        Files.move(draft.getValue(), current, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException failure) {
      throw new InputException("Cannot write " + current + ": " + reason(failure) + ".");
    } finally {
      drafts.values().forEach(draft -> draft.toFile().delete());
    }
  }

  private static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is not a folder";
    }
    return String.valueOf(
            failure instanceof FileSystemException system
                ? system.getReason()
                : failure.getMessage())
        .toLowerCase(Locale.ROOT);
  }
}
