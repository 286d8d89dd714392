package dev.maskbook.source;

import java.util.List;

/**
 * How a language writes comments.
 *
 * @param lineOpeners what starts a comment that runs to the end of its line
 * @param hasBlocks whether a comment may also stand between slash-star and star-slash, as in C
 */
public record Comments(List<String> lineOpeners, boolean hasBlocks) {
  public static final Comments NONE = lines();

  public Comments {
    lineOpeners = List.copyOf(lineOpeners);
  }

  public static Comments lines(String... openers) {
    return new Comments(List.of(openers), false);
  }

  public Comments andBlocks() {
    return new Comments(lineOpeners, true);
  }
}
