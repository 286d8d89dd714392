package dev.maskbook.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Carries a value into JShell, whose code can reach the kernel's objects only through a static
 * method. Not for users.
 */
public final class Handover {
  private static final Map<String, Object> WAITING = new ConcurrentHashMap<>();

  private Handover() {}

  /**
   * Returns Java that evaluates to the value. It has no qualified name, which a user's variable
   * could hide.
   */
  static String expression(Object value) {
    String ticket = UUID.randomUUID().toString();
    WAITING.put(ticket, value);
    return "maskbookHandover(\"" + ticket + "\")";
  }

  // The variable's declaration, which is made from the value's class, is the check.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T maskbookHandover(String ticket) {
    return (T) requireNonNull(WAITING.remove(ticket));
  }
}
