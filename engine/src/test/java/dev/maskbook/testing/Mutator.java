package dev.maskbook.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages a sample in one to three seeded ways, by bytes, by words and by lines. */
public final class Mutator {
  private static final Pattern WORD = Pattern.compile("\\w+|\\S");
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");
  private static final List<String> NUMBERS =
      List.of(
          "0 1 2 -1 31 32 63 64 65 0.5 1e-300 1e400 NaN 65536 1000000000 2147483647 2147483648 -2147483648 9223372036854775807 99999999999999999999999"
              .split(" "));
  private static final List<String> ODDITIES =
      List.of("( ) [ ] { } \" ' \\ ; , . : = - # % /* */ // \n \0 é İ ٣ ² 😀 – ’".split(" "));

  private final Random random;

  private Mutator(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  public static byte[] mutate(byte[] sample, long seed) {
    Mutator mutator = new Mutator(seed);
    // One char for each byte, so that binary files take the same way.
    String data = new String(sample, ISO_8859_1);
    for (int steps = 1 + mutator.random.nextInt(3); steps > 0 && !data.isEmpty(); steps--) {
      data = mutator.step(data);
    }
    return data.getBytes(ISO_8859_1);
  }

  private String step(String data) {
    int at = random.nextInt(data.length());
    int to = Math.min(data.length(), at + 1 + random.nextInt(12));
    String before = data.substring(0, at);
    return switch (random.nextInt(13)) {
      case 0 -> before;
      case 1 -> before + data.substring(to);
      case 2 -> before + (char) random.nextInt(256) + data.substring(at + 1);
      case 3 -> before + (char) (data.charAt(at) ^ 1 << random.nextInt(8)) + data.substring(at + 1);
      case 4 -> before + new String(any(ODDITIES).getBytes(UTF_8), ISO_8859_1) + data.substring(at);
      case 5 ->
          before + data.substring(at, to).repeat(1 << random.nextInt(14)) + data.substring(to);
      case 6 -> replace(data, WORD, "");
      case 7, 8 -> replace(data, WORD, anyWord(data));
      case 9, 10 -> replace(data, NUMBER, any(NUMBERS));
      default -> shuffleLines(data);
    };
  }

  private String anyWord(String data) {
    List<String> words = WORD.matcher(data).results().map(MatchResult::group).toList();
    return words.isEmpty() ? "" : any(words);
  }

  private String replace(String data, Pattern pattern, String replacement) {
    List<MatchResult> places = pattern.matcher(data).results().toList();
    if (places.isEmpty()) {
      return data;
    }
    MatchResult place = any(places);
    return data.substring(0, place.start()) + replacement + data.substring(place.end());
  }

  /** Drops, moves or repeats a line. */
  private String shuffleLines(String data) {
    List<String> lines = new ArrayList<>(List.of(data.split("\n", -1)));
    String line = lines.remove(random.nextInt(lines.size()));
    for (int copies = random.nextInt(3); copies > 0; copies--) {
      lines.add(random.nextInt(lines.size() + 1), line);
    }
    return String.join("\n", lines);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
