package dev.maskbook.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.maskbook.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * What every reader owes its users: each {@link Variant} of a file reads as the clean one does, and
 * a damaged file gives a result or a located message. {@code -Dmaskbook.fuzz=N} sets the number of
 * damaged files, and {@code -Dmaskbook.fuzz.from=S} the first seed.
 */
public abstract class ReaderContract {
  /** No measure of speed: it only turns an endless loop into a failure that names its seed. */
  private static final Duration HANG = Duration.ofSeconds(60);

  @TempDir Path folder;

  protected abstract String suffix();

  /** A clean file in ASCII that uses most of the format; null for a binary format. */
  protected abstract String sample();

  /** The clean file. A binary format overrides this. */
  protected byte[] bytes() {
    return sample().getBytes(UTF_8);
  }

  /** All that the file means, as a value with equals, and without its path. */
  protected abstract Object read(Path file);

  /** The sample with a comment that holds these words; null if the format has no comments. */
  protected String commented(String words) {
    return "# " + words + "\n" + sample();
  }

  /** The variants that are ambiguous in this format, with words that their refusal must hold. */
  protected Map<Variant, String> refused() {
    return Map.of();
  }

  /** What is done with a damaged file. Override it to go further than reading. */
  protected void use(Path file) {
    read(file);
  }

  /** How many damaged files CI tries. */
  protected int damagedFiles() {
    return 400;
  }

  /** A binary format has no lines, so its messages name the file and a byte. */
  protected boolean isLocated(InputException refusal) {
    return refusal.diagnostic().span() != null
        || (sample() == null && refusal.getMessage().matches("(?s).*sample\\..*byte [\\d,]+.*"));
  }

  @TestFactory
  protected Stream<DynamicTest> variantsReadAsTheCleanFile() throws IOException {
    Object clean = read(write(folder.resolve("sample." + suffix()), bytes()));
    return Stream.of(Variant.values())
        .filter(this::applies)
        .map(variant -> DynamicTest.dynamicTest(variant.name(), () -> check(variant, clean)));
  }

  private boolean applies(Variant variant) {
    if (variant.leavesContent() || sample() == null) {
      return variant.leavesContent();
    }
    return variant.addsComment()
        ? commented("") != null
        : !Arrays.equals(variant.bytes(sample()), bytes());
  }

  private void check(Variant variant, Object clean) throws IOException {
    byte[] content =
        variant.leavesContent()
            ? bytes()
            : variant.bytes(variant.addsComment() ? commented("Größe 5 µm, déjà vu") : sample());
    Path file = write(variant.file(folder.resolve(variant.name()), suffix()), content);
    Locale before = Locale.getDefault();
    Locale.setDefault(variant.locale());
    try {
      if (refused().containsKey(variant)) {
        assertThatThrownBy(() -> read(file))
            .isInstanceOfSatisfying(
                InputException.class, refusal -> assertThat(isLocated(refusal)).isTrue())
            .hasMessageContaining(refused().get(variant));
      } else {
        assertThat(read(file)).isEqualTo(clean);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  protected void damagedFilesGiveAResultOrALocatedMessage() throws IOException {
    byte[] clean = bytes();
    int first = Integer.getInteger("maskbook.fuzz.from", 0);
    int count = Integer.getInteger("maskbook.fuzz", damagedFiles());
    Map<String, String> faults = new LinkedHashMap<>();
    for (int seed = first; seed < first + count && faults.size() < 8; seed++) {
      Path file = write(folder.resolve("sample." + suffix()), Mutator.mutate(clean, seed));
      String fault = assertTimeoutPreemptively(HANG, () -> fault(file), "seed " + seed);
      if (fault != null) {
        faults.putIfAbsent(fault.replaceAll("\\d+|'[^']*'", ""), "seed " + seed + ": " + fault);
      }
    }
    assertThat(faults.values()).isEmpty();
  }

  private String fault(Path file) {
    try {
      use(file);
      return null;
    } catch (InputException refusal) {
      // The message is put together first, since its excerpt could fail.
      String message = refusal.getMessage();
      return isLocated(refusal) ? null : "not located: " + message;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError crash) {
      return crash.getClass().getSimpleName()
          + Stream.of(crash.getStackTrace())
              .filter(frame -> frame.getClassName().startsWith("dev.maskbook"))
              .limit(2)
              .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
              .collect(Collectors.joining())
          + ": "
          + crash.getMessage();
    }
  }

  private static Path write(Path file, byte[] content) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }
}
