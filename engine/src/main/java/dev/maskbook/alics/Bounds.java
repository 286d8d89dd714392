package dev.maskbook.alics;

/** The subscripts of a row's leftmost and rightmost elements. Either may be the greater. */
record Bounds(int left, int right) {
  int lower() {
    return Math.min(left, right);
  }

  int upper() {
    return Math.max(left, right);
  }

  int length() {
    return upper() - lower() + 1;
  }

  /** What the subscript changes by from left to right: 1, -1, or 0 for a single element. */
  int direction() {
    return Integer.compare(right, left);
  }

  boolean holds(int subscript) {
    return lower() <= subscript && subscript <= upper();
  }

  /** The subscript at a position from the left. */
  int subscript(int position) {
    return left + direction() * position;
  }

  int position(int subscript) {
    return Math.abs(subscript - left);
  }

  Bounds reversed() {
    return new Bounds(/* left= */ right, /* right= */ left);
  }

  Bounds withLower(int lower) {
    return new Bounds(left - lower() + lower, right - lower() + lower);
  }

  @Override
  public String toString() {
    return left + ":" + right;
  }
}
