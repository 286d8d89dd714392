package dev.maskbook.layout.routing;

/**
 * Where a net meets a channel.
 *
 * @param xNm the centre of its wire; of no meaning at the left and right ends
 */
public record ChannelPin(int net, Side side, int xNm) {
  /** The ways into a channel. */
  public enum Side {
    /** On the cross metal, from above. */
    TOP,
    /** On the cross metal, from below. */
    BOTTOM,
    /** On the cell metal, along a track. */
    LEFT,
    /** On the cell metal, along a track. */
    RIGHT,
    /** A line of poly that crosses under all tracks, and gets a contact. */
    POLY
  }

  /** A net that leaves at the left or right end. */
  public static ChannelPin exit(int net, Side side) {
    return new ChannelPin(net, side, 0);
  }

  boolean isExit() {
    return side == Side.LEFT || side == Side.RIGHT;
  }

  boolean isOnCrossMetal() {
    return side == Side.TOP || side == Side.BOTTOM;
  }
}
