package dev.maskbook.flow;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The release of Maskbook that is running. */
public final class Version {
  private Version() {}

  public static String number() {
    try (InputStream packed =
        requireNonNull(Version.class.getResourceAsStream("/dev/maskbook/version.properties"))) {
      Properties properties = new Properties();
      properties.load(packed);
      return properties.getProperty("version", "unknown");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
