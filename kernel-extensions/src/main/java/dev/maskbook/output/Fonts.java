package dev.maskbook.output;

import dev.maskbook.source.InputException;
import java.awt.font.FontRenderContext;

/** Whether Java can draw text, which it cannot on a machine without fonts. */
public final class Fonts {
  static final String ADVICE =
      "Java finds no font on this machine. Install fontconfig and a font (on Debian or Ubuntu:"
          + " apt install fontconfig fonts-dejavu-core libharfbuzz0b), and restart the kernel.";

  private static final boolean PRESENT = measuresText();

  private Fonts() {}

  public static boolean arePresent() {
    return PRESENT;
  }

  /** Refuses to save a figure without fonts, and says what to install. */
  public static void requireForSaving() {
    if (!PRESENT) {
      throw new InputException("A figure cannot be saved. " + ADVICE);
    }
  }

  /** Each release of the JDK fails in its own way, and so does each library that is missing. */
  private static boolean measuresText() {
    try {
      return !ChartStyle.TEXT
          .getStringBounds("x", new FontRenderContext(null, true, true))
          .isEmpty();
    } catch (RuntimeException | LinkageError | InternalError missing) {
      return false;
    }
  }
}
