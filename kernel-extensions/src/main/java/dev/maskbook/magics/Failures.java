package dev.maskbook.magics;

import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.HeapTooSmall;
import dev.maskbook.source.InputException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;

/** Turns whatever ends a cell into something that the kernel survives and the user can act on. */
public final class Failures {
  private static final double FULL = 0.93;

  private Failures() {}

  /** The failure as it should be thrown on. It may have come from any thread. */
  public static RuntimeException explained(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof HeapTooSmall early) {
        return new InputException(
            early.getMessage()
                + " Earlier designs and variables are kept. For more memory, start Jupyter with"
                + " JAVA_TOOL_OPTIONS="
                + early.option()
                + ".");
      }
      if (cause instanceof OutOfMemoryError) {
        return new InputException(outOfMemory());
      }
      if (cause instanceof StackOverflowError) {
        return new InputException(
            "The kernel ran out of stack: this is nested too deeply. Earlier designs and variables"
                + " are kept.");
      }
    }
    if (failure instanceof InvalidPathException path) {
      return new InputException("This is not a valid path: " + path.getMessage() + ".");
    }
    return failure instanceof InputException
            || failure instanceof CancellationException
            || failure instanceof CompilerFault
        ? (RuntimeException) failure
        : new CompilerFault(failure.toString(), failure);
  }

  /** What the user is told when the heap has run out. */
  public static String outOfMemory() {
    return "The kernel ran out of memory: it may use "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB. Earlier designs and variables are kept. Try a smaller design, or start Jupyter with"
        + " JAVA_TOOL_OPTIONS=-Xmx8g for more.";
  }

  /** Whether the heap is nearly full even after a collection, while the kernel can still answer. */
  static boolean isHeapFull() {
    if (heapInUse() < FULL) {
      return false;
    }
    System.gc();
    return heapInUse() >= FULL;
  }

  private static double heapInUse() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
