package dev.maskbook.processor.transfer;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A shift by a constant and a mask, which cost only wires: where the mask has a 1, bit i is bit
 * {@code min(i + shift, top)} of the source.
 */
public record BitField(int shift, int top, long mask) {
  static BitField straight(Word word) {
    return mask(-1, word);
  }

  public static BitField mask(long mask, Word word) {
    return new BitField(0, word.width() - 1, word.wrap(mask));
  }

  /** To the right with the sign, or if the amount is negative, to the left. */
  public static BitField shift(int amount, Word word) {
    long mask = amount >= 0 ? -1 : word.wrap(~Word.ones(-amount));
    return new BitField(Math.min(amount, word.width() - 1), word.width() - 1, mask);
  }

  public BitField then(BitField next, Word word) {
    long bits = next.apply(mask, word);
    int total = Math.min(shift + next.shift, word.width() - 1);
    int last = Math.min(top, next.top + shift);
    boolean repeats = Word.length(word.unsigned(bits)) - 1 + total > last;
    return bits == 0 ? mask(0, word) : new BitField(total, repeats ? last : word.width() - 1, bits);
  }

  /** These bits less one higher bit of the same source, if that only extends a sign. */
  public Optional<BitField> minus(BitField sign, Word word) {
    int bit = Long.numberOfTrailingZeros(sign.mask);
    if (Long.bitCount(word.unsigned(sign.mask)) != 1 || Word.length(word.unsigned(mask)) > bit) {
      return Optional.empty();
    }
    BitField extended = new BitField(shift, sign.source(bit), mask | -1L << bit);
    return extended.source(bit) == sign.source(bit)
            && IntStream.range(0, bit).allMatch(i -> extended.source(i) == source(i))
        ? Optional.of(straight(word).then(extended, word))
        : Optional.empty();
  }

  /** The bit of the source that a bit shows, or -1 if it is always 0. */
  int source(int bit) {
    return Word.bit(mask, bit) ? Math.min(bit + shift, top) : -1;
  }

  long apply(long value, Word word) {
    long extended = new Word(top + 1).wrap(value);
    return word.wrap((shift >= 0 ? extended >> shift : extended << -shift) & mask);
  }

  /** As a Prolog expression, whose value may still have to wrap. */
  String text(String source, Word word) {
    String text = source;
    if (top < word.width() - 1) {
      long sign = 1L << top;
      text = "(((" + text + " /\\ " + Word.ones(top + 1) + ") xor " + sign + ") - " + sign + ")";
    }
    if (shift != 0) {
      text = "(" + text + (shift > 0 ? " >> " : " << ") + Math.abs(shift) + ")";
    }
    return mask == shift(shift, word).mask() ? text : "(" + text + " /\\ " + mask + ")";
  }
}
