package dev.maskbook.formats;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.IOUtils;

/**
 * Reads and writes the user's files. A failure is a message that names the file, and leaves earlier
 * files as they were. Any file may be gzipped, with {@code .gz} after its own suffix.
 */
public final class UserFiles {
  private static final Limit TEXT = new Limit("Any text", 64L << 20, "bytes in a text file");
  private static final Limit BINARY = new Limit("Any file", 128L << 20, "bytes in a binary file");
  private static final String GZIP = ".gz";

  /** An OLE compound file, as .xls is, or a ZIP archive with the parts of .xlsx or .ods. */
  private static final Pattern WORKBOOK =
      Pattern.compile(
          "(?s)\\xD0\\xCF\\x11\\xE0|PK\\x03\\x04.*(\\[Content_Types]|xl/|docProps/|spreadsheet)");

  private UserFiles() {}

  /** A file's name up to its suffix. */
  public static String stem(Path file) {
    String name = plainName(file);
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** A file's name after its last dot, but for {@code .gz}, in lower case. */
  public static String suffix(Path file) {
    String name = plainName(file);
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

  /** Those of some words that name a file. */
  public static List<Path> existing(Collection<String> words) {
    return words.stream().map(File::new).filter(File::isFile).map(File::toPath).toList();
  }

  /** The content of a file that Maskbook may have written. */
  static InputStream open(Path file) throws IOException {
    return isNamedGzip(file)
        ? new GZIPInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))
        : new FileInputStream(file.toFile());
  }

  /** Refuses a spreadsheet's own file, which is known by its suffix or by how it begins. */
  public static void requireNoWorkbook(Path file, String head) {
    if (suffix(file).matches("xls[xmb]?|f?ods|numbers") || WORKBOOK.matcher(head).lookingAt()) {
      throw new InputException(
          file
              + " is a workbook. Save its sheet as CSV (UTF-8), with File > Save As in the"
              + " spreadsheet, and give that file.");
    }
  }

  public static byte[] bytes(Path file) {
    return read(file, BINARY);
  }

  public static Source text(Path file) {
    byte[] bytes = read(file, TEXT);
    requireNoWorkbook(
        file, new String(bytes, 0, Math.min(bytes.length, 4096), StandardCharsets.ISO_8859_1));
    Source source = Source.decode(file.toString(), bytes);
    if (isBinary(source.text())) {
      throw new InputException(
          source.span(0, 0),
          "This is a binary file, but text is needed here. Check its suffix, or save it as plain"
              + " text.");
    }
    return source;
  }

  /** A few stray control characters are the reader's to point at, and padding may end a text. */
  private static boolean isBinary(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--;
    }
    return text.chars().limit(Math.min(end, 1024)).filter(c -> c < '\t').count() > 8;
  }

  /**
   * A YAML file that the jar holds in a folder under this name, or else the user's file at this
   * path.
   */
  public static Source builtInOrOwn(String kind, String folder, String name, List<String> builtIn) {
    if (builtIn.contains(name)) {
      return packed(folder, name + ".yaml");
    }
    if (!new File(name).exists()) {
      throw new InputException(
          Spelling.unknown("There is no " + kind + " or file called", name, builtIn));
    }
    return text(Path.of(name));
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

  /** The folder for one kind of result that is kept between runs, and may be deleted. */
  public static Path cache(String kind) {
    String given = System.getProperty("maskbook.cache", System.getenv("XDG_CACHE_HOME"));
    Path cache =
        given == null || given.isBlank()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(given);
    return cache.resolve("maskbook").resolve(kind);
  }

  /** Writes one file of text, whole or not at all. */
  public static void write(Path file, String text) {
    write(Map.of(file, text.getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Writes every file as a draft beside it, and renames them only when all are complete. Results
   * for the user go through {@link Overwrite}, which first asks whose files these are.
   */
  public static void write(Map<Path, byte[]> files) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    Path current = null;
    try {
      for (Map.Entry<Path, byte[]> file : files.entrySet()) {
        current = file.getKey();
        Path written = current;
        // A device or a pipe is written to, and never replaced.
        if (!Files.exists(current) || Files.isRegularFile(current)) {
          Path real = Files.exists(current) ? current.toRealPath() : current.toAbsolutePath();
          written = real.resolveSibling(".maskbook-" + UUID.randomUUID() + ".part");
          drafts.put(written, real);
          startDraft(written, real);
        }
        store(written, encoded(current, file.getValue()), false);
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        current = draft.getValue();
        Files.move(draft.getKey(), current, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException failure) {
      throw new InputException("Cannot write " + current + ": " + reason(failure) + ".");
    } finally {
      drafts.keySet().forEach(draft -> draft.toFile().delete());
    }
  }

  /** A draft begins as a copy, so that a private file stays private. */
  private static void startDraft(Path draft, Path file) throws IOException {
    if (!Files.exists(file)) {
      Path folder = requireNonNull(file.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } else if (Files.isWritable(file)) {
      Files.copy(file, draft, StandardCopyOption.COPY_ATTRIBUTES);
    } else {
      throw new AccessDeniedException(file.toString());
    }
  }

  private static void store(Path file, byte[] content, boolean append) throws IOException {
    // A stream, unlike a channel, is not closed halfway by an interrupt.
    try (FileOutputStream out = new FileOutputStream(file.toFile(), append)) {
      out.write(content);
      if (Files.isRegularFile(file)) {
        out.getFD().sync();
      }
    }
  }

  /** Adds text to the end of a file, on the disk. A failure can spoil only what it adds. */
  public static void append(Path file, String text) {
    try {
      store(file, encoded(file, text.getBytes(StandardCharsets.UTF_8)), true);
    } catch (IOException failure) {
      throw new InputException("Cannot add to " + file + ": " + reason(failure) + ".");
    }
  }

  private static byte[] read(Path file, Limit limit) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        // A device may never end, and a pipe never begin.
        throw new FileSystemException(
            null, null, attributes.isDirectory() ? "it is a folder" : "it is a device or a pipe");
      }
      requireWithin(limit, attributes.size(), file);
      byte[] bytes = Files.readAllBytes(file);
      boolean gzipped = bytes.length > 2 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B;
      return gzipped ? unpacked(bytes, file, limit) : bytes;
    } catch (IOException failure) {
      throw new InputException("Cannot read " + file + ": " + reason(failure) + ".");
    }
  }

  /** Measures before it unpacks, so that a small file cannot claim the whole heap. */
  private static byte[] unpacked(byte[] gzipped, Path file, Limit limit) throws IOException {
    long size;
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(gzipped))) {
      size = IOUtils.skip(in, limit.most() + 1);
    }
    requireWithin(limit, size, file);
    byte[] bytes = new byte[(int) size];
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(gzipped))) {
      in.readNBytes(bytes, 0, bytes.length);
    }
    return bytes;
  }

  private static void requireWithin(Limit limit, long size, Path file) {
    if (size > limit.most()) {
      throw new InputException("Cannot read " + file + ": it passes the limit of " + limit + ".");
    }
  }

  private static byte[] encoded(Path file, byte[] content) throws IOException {
    if (!isNamedGzip(file)) {
      return content;
    }
    ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzipped)) {
      out.write(content);
    }
    return gzipped.toByteArray();
  }

  private static boolean isNamedGzip(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.length() > GZIP.length() && name.toLowerCase(Locale.ROOT).endsWith(GZIP);
  }

  private static String plainName(Path file) {
    String name = String.valueOf(file.getFileName());
    return isNamedGzip(file) ? name.substring(0, name.length() - GZIP.length()) : name;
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
    if (failure instanceof ZipException || failure instanceof EOFException) {
      return "its gzip data is damaged or cut short";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    // A stream gives its reason in parentheses, after the path.
    return String.valueOf(reason)
        .replaceFirst(".* \\((.*)\\)$", "$1")
        .toLowerCase(Locale.ROOT)
        .replace("is a directory", "it is a folder");
  }
}
