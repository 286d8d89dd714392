package dev.maskbook.formats;

/** What made a file: enough to make the same bytes again. */
public record Provenance(
    String version, String technology, String library, String style, long seed) {
  /**
   * One line of plain characters, safe inside a comment of any format. It ends in the place for the
   * checksum of the file.
   */
  @Override
  public String toString() {
    return Wrapping.comment(
            "Maskbook %s, technology %s, library %s, style %s, seed %s"
                .formatted(version, technology, library, style, seed))
        + Authorship.BLANK;
  }
}
