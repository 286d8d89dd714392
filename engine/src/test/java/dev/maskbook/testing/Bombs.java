package dev.maskbook.testing;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.provider.Arguments;

/** Short descriptions of texts that are too large, too deep or endless. */
public final class Bombs {
  public static final int MANY = 100_000;

  private Bombs() {}

  /** A case that is reported by its name, and not by its text. */
  public static Arguments bomb(String name, String text, String refusal) {
    return Arguments.of(Named.of(name, text), refusal);
  }

  /**
   * Copies of a text, with the copy's number from 0 for each {@code $}, and the next for {@code
   * $$}.
   */
  public static String numbered(int copies, String text) {
    return IntStream.range(0, copies)
        .mapToObj(i -> text.replace("$$", "" + (i + 1)).replace("$", "" + i))
        .collect(Collectors.joining());
  }

  public static String nested(String opener, String core, String closer, int depth) {
    return opener.repeat(depth) + core + closer.repeat(depth);
  }
}
