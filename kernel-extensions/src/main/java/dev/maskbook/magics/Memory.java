package dev.maskbook.magics;

/** Notices that the heap is running out, while the kernel's own threads can still answer. */
public final class Memory {
  private static final double FULL = 0.93;

  private Memory() {}

  /** What the user is told. */
  public static String exhausted() {
    return "The kernel ran out of memory: it may use "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB. Earlier designs and variables are kept. Try a smaller design, or start Jupyter with"
        + " JAVA_TOOL_OPTIONS=-Xmx8g for more.";
  }

  /** Whether the heap is nearly full even after a collection. */
  static boolean isFull() {
    if (share() < FULL) {
      return false;
    }
    System.gc();
    return share() >= FULL;
  }

  private static double share() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
