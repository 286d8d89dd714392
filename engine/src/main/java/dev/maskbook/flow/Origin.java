package dev.maskbook.flow;

import dev.maskbook.flow.sweep.Digest;
import dev.maskbook.library.Library;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Technology;

/**
 * What a result depends on besides its spec. A hash covers the values that were read from a file,
 * so a changed rule changes it and a changed comment does not.
 *
 * @param technology the name, and then the hash in brackets
 * @param library likewise
 */
public record Origin(String technology, String library, long seed) {
  private static final int DIGITS = 12;
  private static final Lazy<String> BUILD =
      new Lazy<>(monitor -> hashed(Version.number(), Digest.ofEngine()));

  public static Origin of(Design design) {
    return of(design.settings(), design.technology());
  }

  public static Origin of(Settings settings, Technology technology) {
    Library library = settings.library(technology);
    return new Origin(
        hashed(technology.name(), Digest.of(wherever(technology))),
        hashed(library.name(), Digest.of(library)),
        settings.seed());
  }

  /** Where the PDK lies on this machine changes no result. */
  private static Technology wherever(Technology technology) {
    Electrical electrical = technology.electrical();
    return electrical == null
        ? technology
        : technology.with(electrical.withPdkModels("", electrical.pdkIdentity()));
  }

  /** The release, and a hash of the code that is running. */
  public static String build() {
    return BUILD.get(Monitor.NONE);
  }

  /** The hash in the brackets after a name. */
  static String hash(String hashed) {
    return hashed.replaceFirst("(?s).*\\((\\w+)\\)$", "$1");
  }

  private static String hashed(String name, String digest) {
    return name + " (" + digest.substring(0, DIGITS) + ")";
  }
}
