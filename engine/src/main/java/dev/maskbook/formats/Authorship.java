package dev.maskbook.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Tells a file that is as Maskbook wrote it from one that a person wrote or changed. Most files
 * carry their own checksum in their first comment. Those of a format without comments, such as CSV,
 * are entered in a list in their folder.
 */
public final class Authorship {
  /** Ends the first comment of a file, where {@link #sealed} fills in the checksum. */
  public static final String BLANK = ", checksum 00000000";

  private static final Pattern SEAL = Pattern.compile(", checksum (\\p{XDigit}{8})");

  /** How our netlists, pictures and KLayout layer lists begin, with or without a checksum. */
  private static final Pattern MARK =
      Pattern.compile(
          "\\A(?:.*|(?s:\\x00\\x06\\x00\\x02.*))Maskbook \\d+\\.\\d+\\.\\d+[^ ]*(?:,"
              + " (?:technology|library|seed|.*: \\d+ gates)| \\$end)|\\A<svg .*"
              + " fill=\"#202124\">\\n"
              + "<title>|</fill-color>\\n"
              + "  <dither-pattern>");

  private static final String LIST = ".maskbook-written";
  private static final int HEAD = 1024;

  /** Who wrote a file. */
  enum Author {
    MASKBOOK,
    MASKBOOK_THEN_OTHER,
    OTHER
  }

  private Authorship() {}

  /** Fills in the checksum, if the content has a place for it. */
  public static byte[] sealed(byte[] content) {
    int at = head(content).indexOf(BLANK);
    if (at < 0) {
      return content;
    }
    byte[] sealed = content.clone();
    byte[] digits = checksum(content).getBytes(ISO_8859_1);
    System.arraycopy(digits, 0, sealed, at + BLANK.length() - digits.length, digits.length);
    return sealed;
  }

  /** Enters content that has no checksum of its own in its folder's list. */
  static void enter(Path file, byte[] content) {
    if (!SEAL.matcher(head(content)).find() && Files.isRegularFile(file)) {
      UserFiles.append(file.resolveSibling(LIST), checksum(content) + ending(file) + "\n");
    }
  }

  static Author of(Path file) throws IOException {
    try (InputStream in = UserFiles.open(file)) {
      String head = new String(in.readNBytes(HEAD), ISO_8859_1);
      Matcher seal = SEAL.matcher(head);
      if (seal.find()) {
        return verdict(seal.group(1).equals(checksum(seal.replaceFirst(BLANK), in)));
      }
      Path list = file.resolveSibling(LIST);
      List<String> entries =
          Files.exists(list)
              ? Files.readAllLines(list, UTF_8).stream()
                  .filter(line -> line.endsWith(ending(file)))
                  .toList()
              : List.of();
      if (!entries.isEmpty()) {
        return verdict(entries.contains(checksum(head, in) + ending(file)));
      }
      return head.isEmpty() || MARK.matcher(head).find() ? Author.MASKBOOK : Author.OTHER;
    }
  }

  private static Author verdict(boolean unchanged) {
    return unchanged ? Author.MASKBOOK : Author.MASKBOOK_THEN_OTHER;
  }

  private static String ending(Path file) {
    return " /" + String.valueOf(file.getFileName()).replaceAll("\\R", "/");
  }

  private static String head(byte[] content) {
    return new String(content, 0, Math.min(HEAD, content.length), ISO_8859_1);
  }

  private static String checksum(byte[] content) {
    CRC32 sum = new CRC32();
    sum.update(content);
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  private static String checksum(String head, InputStream rest) throws IOException {
    CRC32 sum = new CRC32();
    sum.update(head.getBytes(ISO_8859_1));
    new CheckedInputStream(rest, sum).transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }
}
