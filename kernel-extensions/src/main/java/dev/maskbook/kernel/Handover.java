package dev.maskbook.kernel;

import static java.util.Objects.requireNonNull;

import dev.maskbook.flow.Design;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Carries a design into JShell, whose code can reach the kernel's objects only through a static
 * method. Not for users.
 */
public final class Handover {
  private static final Map<String, Design> WAITING = new ConcurrentHashMap<>();

  private Handover() {}

  /**
   * Returns Java that evaluates to the design. It has no qualified name, which a user's variable
   * could hide.
   */
  static String expression(Design design) {
    String ticket = UUID.randomUUID().toString();
    WAITING.put(ticket, design);
    return "maskbookHandover(\"" + ticket + "\")";
  }

  public static Design maskbookHandover(String ticket) {
    return requireNonNull(WAITING.remove(ticket));
  }
}
