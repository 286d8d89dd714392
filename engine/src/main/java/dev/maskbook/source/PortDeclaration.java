package dev.maskbook.source;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A port as the spec declares it. The {@link Name} of each of its bits carries this through every
 * level, so that an exported module can stand in for its source.
 *
 * @param position its place among the ports of a module's header, or -1 if the spec has no header
 * @param vector whether it has a range, even of one bit; its bits are then called {@code
 *     name[index]}
 * @param left the index of the most significant bit, as in {@code [left:right]}
 */
public record PortDeclaration(
    String name,
    int position,
    Port.Direction direction,
    boolean vector,
    int left,
    int right,
    boolean signed) {
  /** A range such as {@code a[0:3]} in a spec that is no module. */
  public static PortDeclaration range(String name, int left, int right) {
    return new PortDeclaration(name, -1, Port.Direction.UNKNOWN, true, left, right, false);
  }

  public boolean isInHeader() {
    return position >= 0;
  }

  /** The names of its bits, from left to right. */
  public List<Name> bits(@Nullable Span span) {
    return IntStream.rangeClosed(0, Math.abs(right - left))
        .map(place -> left + Integer.signum(right - left) * place)
        .mapToObj(index -> new Name(vector ? new BusBit(name, index).toString() : name, span, this))
        .toList();
  }
}
