package dev.maskbook.formats;

import dev.maskbook.source.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Which files a result may replace: never one that was read to make it, and unless it is forced
 * only one that is still as Maskbook wrote it.
 */
public record Overwrite(boolean force, List<Path> read) {
  public static final Overwrite DEFAULT = new Overwrite(false, List.of());

  /** What {@code --force} asks for. */
  public static final Overwrite FORCE = new Overwrite(true, List.of());

  public Overwrite {
    read = List.copyOf(read);
  }

  /** The same, where these files were read too. */
  public Overwrite reading(Collection<Path> more) {
    return new Overwrite(force, Stream.concat(read.stream(), more.stream()).toList());
  }

  public void write(Path file, String text) {
    write(Map.of(file, text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes all the files, or none if one of them may not be replaced. */
  public void write(Map<Path, byte[]> files) {
    Map<Path, byte[]> sealed = new LinkedHashMap<>();
    files.forEach((file, content) -> sealed.put(file, Authorship.sealed(content)));
    sealed.keySet().forEach(this::requireUnread);
    sealed.keySet().removeIf(file -> holds(file, sealed.getOrDefault(file, new byte[0])));
    sealed.keySet().forEach(this::requireReplaceable);
    UserFiles.write(sealed);
    sealed.forEach(Authorship::enter);
  }

  /** Refuses a file that may not be replaced, which spares the work on its new content. */
  public void requireReplaceable(Path file) {
    requireUnread(file);
    if (force || !Files.isRegularFile(file)) {
      return;
    }
    Authorship.Author author;
    try {
      author = Authorship.of(file);
    } catch (IOException unreadable) {
      author = Authorship.Author.OTHER;
    }
    if (author != Authorship.Author.MASKBOOK) {
      throw new InputException(
          "Writing "
              + file
              + " would replace a file that "
              + (author == Authorship.Author.OTHER
                  ? "Maskbook did not write"
                  : "was changed after Maskbook wrote it")
              + ". Choose another place, delete the file, or replace it with --force.");
    }
  }

  private void requireUnread(Path file) {
    if (read.stream().anyMatch(input -> UserFiles.isSame(input, file))) {
      throw new InputException(
          "Writing " + file + " would replace a file that was read. Choose another place.");
    }
  }

  /** Whoever wrote such a file, nothing is lost by leaving it. */
  private boolean holds(Path file, byte[] content) {
    if (force || !Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = UserFiles.open(file)) {
      return Authorship.of(file) == Authorship.Author.OTHER
          && Arrays.equals(in.readNBytes(content.length + 1), content);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
