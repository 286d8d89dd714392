package dev.maskbook.formats;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * New content for a file. It reaches the disk as a draft beside the file and is then renamed, so
 * that whatever happens the file is the old one or the new one.
 */
final class Replacement {
  /** A draft's name holds the number of the process that writes it. */
  private static final Pattern DRAFT = Pattern.compile("\\.maskbook-(\\d{1,18})-.*\\.part");

  /** After this long a draft is a leftover, even if its process's number is in use again. */
  private static final Duration STALE = Duration.ofHours(1);

  private static final int MOST_LINKS = 40;

  private final byte[] content;
  private final Path file;

  /** Null for a device or a pipe, which is written to and never replaced. */
  private final @Nullable Path draft;

  Replacement(Path path, byte[] content) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(null, null, "it is a folder");
    }
    this.content = content;
    boolean device = Files.exists(path) && !Files.isRegularFile(path);
    file = device ? path.toAbsolutePath() : behindLinks(path.toAbsolutePath());
    draft =
        device
            ? null
            : file.resolveSibling(
                ".maskbook-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID() + ".part");
  }

  Path folder() {
    return requireNonNull(file.getParent());
  }

  /** Does all that is likely to fail, and leaves the file as it is. */
  void prepare() throws IOException {
    if (draft == null) {
      return;
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    if (!Files.isDirectory(folder())) {
      Files.createDirectories(folder());
    }
    removeLeftovers(folder());
    Files.createFile(draft);
    // A stream, unlike a channel, is not closed halfway by an interrupt.
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      if (Files.exists(file)) {
        copyAccess(file, draft);
      }
      out.write(content);
      out.getFD().sync();
    }
  }

  void commit() throws IOException {
    if (draft != null) {
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    try (OutputStream out = new FileOutputStream(file.toFile())) {
      out.write(content);
    }
  }

  /** Removes the draft, if it is still there. */
  void discard() {
    if (draft != null) {
      draft.toFile().delete();
    }
  }

  /** Forces a folder's new names to the disk, on the systems that can. */
  static void settle(Path folder) {
    attempt(
        () -> {
          try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
          }
        });
  }

  /** Where a chain of symbolic links ends, whether or not a file is there yet. */
  private static Path behindLinks(Path path) throws IOException {
    Path file = path;
    for (int links = 0; Files.isSymbolicLink(file); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(null, null, "its symbolic links go round in a circle");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return file;
  }

  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
      // Only root may give a file away, and some file systems have no permissions to set.
      attempt(() -> view.setGroup(old.group()));
      attempt(() -> view.setPermissions(old.permissions()));
      attempt(() -> view.setOwner(old.owner()));
    }
  }

  /** Removes the drafts of runs that were killed. */
  private static void removeLeftovers(Path folder) {
    attempt(
        () -> {
          try (DirectoryStream<Path> drafts =
              Files.newDirectoryStream(folder, ".maskbook-*.part")) {
            drafts.forEach(draft -> attempt(() -> removeIfLeftOver(draft)));
          }
        });
  }

  private static void removeIfLeftOver(Path draft) throws IOException {
    Matcher name = DRAFT.matcher(String.valueOf(draft.getFileName()));
    if (name.matches()
        && (ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()
            || Files.getLastModifiedTime(draft).toInstant().isBefore(Instant.now().minus(STALE)))) {
      Files.delete(draft);
    }
  }

  /** Something done to files. */
  private interface Step {
    void run() throws IOException;
  }

  /** Takes a step that the file does not depend on. */
  private static void attempt(Step step) {
    try {
      step.run();
    } catch (IOException | DirectoryIteratorException refused) {
      // The file is whole without it.
    }
  }
}
