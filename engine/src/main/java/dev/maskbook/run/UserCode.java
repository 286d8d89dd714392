package dev.maskbook.run;

import dev.maskbook.source.InputException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls what a user has plugged into the pipeline, whose failures are not Maskbook's. */
public final class UserCode {
  private UserCode() {}

  /** The name is a noun, such as "placer". */
  public static <T> T call(String name, Supplier<@Nullable T> code) {
    T result;
    try {
      result = code.get();
    } catch (InputException | CancellationException passedOn) {
      throw passedOn;
    } catch (RuntimeException | StackOverflowError failure) {
      String place =
          Arrays.stream(failure.getStackTrace())
              .filter(frame -> !frame.getClassName().matches("(java|jdk|dev\\.maskbook)\\..*"))
              .findFirst()
              .map(frame -> " at " + frame)
              .orElse("");
      throw new InputException("Your " + name + " threw " + failure + place + ".");
    }
    if (result == null) {
      throw new InputException("Your " + name + " gave null.");
    }
    return result;
  }
}
