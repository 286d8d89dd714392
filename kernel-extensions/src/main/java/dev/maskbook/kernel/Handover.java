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

  /** Returns the declaration that gives a variable the design. */
  static String declaration(String variable, Design design) {
    String ticket = UUID.randomUUID().toString();
    WAITING.put(ticket, design);
    return Design.class.getName()
        + " "
        + variable
        + " = "
        + Handover.class.getName()
        + ".take(\""
        + ticket
        + "\");";
  }

  public static Design take(String ticket) {
    return requireNonNull(WAITING.remove(ticket));
  }
}
