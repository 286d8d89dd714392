package dev.maskbook.run;

import java.util.Locale;

/**
 * Work that cannot fit in the heap, found before it has begun. Whoever handles running out of
 * memory handles this too, and knows the option that gives more.
 */
public final class HeapTooSmall extends OutOfMemoryError {
  /** Less than checked and timed masks keep alive, so that no design is refused that would fit. */
  private static final long LEAST_BYTES_PER_TRANSISTOR = 1500;

  /** With this much, the collector has room to work. */
  private static final long AMPLE_BYTES_PER_TRANSISTOR = 10_000;

  private static final int GIGABYTE_BITS = 30;

  private final long ampleGigabytes;

  private HeapTooSmall(String message, long ampleGigabytes) {
    super(message);
    this.ampleGigabytes = ampleGigabytes;
  }

  /** Throws if a design's masks cannot fit in a heap. */
  public static void check(String design, int transistors, long heapBytes) {
    if (transistors * LEAST_BYTES_PER_TRANSISTOR > heapBytes) {
      throw new HeapTooSmall(
          String.format(
              Locale.ROOT,
              "%s has about %,d transistors, and will not fit in %,d MB of memory.",
              design,
              transistors,
              heapBytes >> 20),
          ((transistors * AMPLE_BYTES_PER_TRANSISTOR) >> GIGABYTE_BITS) + 1);
    }
  }

  /** The JVM's option for a heap that should do. */
  public String option() {
    return "-Xmx" + ampleGigabytes + "g";
  }
}
