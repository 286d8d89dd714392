package dev.maskbook.processor.hardware;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.processor.transfer.RegisterFile;
import dev.maskbook.processor.transfer.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * The logic of a register file: a decoder for its one index, and a column of flip-flops for each
 * word.
 */
final class FileLogic {
  private final RegisterFile file;
  private final DataPathLogic network;
  private final LogicBuilder builder;
  private final int width;

  /** For each word, whether the index is its own. */
  private final int[] chosen;

  private final int[] takes;
  private final int[] holds;
  private final int[][] words;
  private final int exists;

  /** Makes the decoder, which needs nothing but registers and control lines. */
  FileLogic(RegisterFile file, int[] index, int writes, IntSupplier erases, DataPathLogic network) {
    this.file = file;
    this.network = network;
    builder = network.builder;
    width = index.length;
    int count = file.entries().size();
    chosen = new int[count];
    takes = new int[count];
    holds = new int[count];
    words = new int[count][];
    int[] decoded =
        IntStream.range(0, width)
            .filter(
                bit ->
                    index[bit] != Literal.FALSE
                        || file.entries().stream().anyMatch(entry -> Word.bit(entry.index(), bit)))
            .toArray();
    List<Integer> found = new ArrayList<>();
    int erasing =
        file.entries().stream().anyMatch(RegisterFile.Entry::comesAndGoes)
            ? erases.getAsInt()
            : Literal.FALSE;
    for (int i = 0; i < count; i++) {
      RegisterFile.Entry entry = file.entries().get(i);
      chosen[i] = decoding(equal(index, entry.index(), decoded, 0, decoded.length));
      takes[i] = decoding(builder.and(chosen[i], writes));
      holds[i] = decoding(builder.and(Literal.not(takes[i]), Literal.not(network.reset)));
      words[i] =
          IntStream.range(0, width)
              .map(
                  bit ->
                      isStored(entry, bit)
                          ? network.input()
                          : Literal.notIf(Word.bit(entry.reset(), bit), Literal.FALSE))
              .toArray();
      found.add(builder.and(chosen[i], entry.comesAndGoes() ? presence(i, erasing) : Literal.TRUE));
    }
    exists = decoding(builder.any(found));
  }

  private boolean isStored(RegisterFile.Entry entry, int bit) {
    return entry.isWritten() && Word.bit(file.possibleOnes(), bit);
  }

  private int decoding(int literal) {
    network.mark(literal, Slices.DECODER);
    return literal;
  }

  /** By halves, so that the words share the decoding of each half. */
  private int equal(int[] index, long value, int[] bits, int from, int to) {
    if (to - from < 2) {
      return from == to
          ? Literal.TRUE
          : Literal.notIf(!Word.bit(value, bits[from]), index[bits[from]]);
    }
    int middle = (from + to) / 2;
    return builder.and(
        equal(index, value, bits, from, middle), equal(index, value, bits, middle, to));
  }

  /** The flip-flop that says whether a word exists. */
  private int presence(int word, int erases) {
    RegisterFile.Entry entry = file.entries().get(word);
    int output = network.input();
    int stays =
        builder.and(
            builder.and(holds[word], output), Literal.not(builder.and(chosen[word], erases)));
    int next =
        builder.or(builder.or(takes[word], stays), entry.exists() ? network.reset : Literal.FALSE);
    network.flipFlops.add(
        new DataPathLogic.FlipFlop("decoder/" + entry.name() + "_exists", output, decoding(next)));
    return output;
  }

  /** What a probe puts on a bus. */
  int[] probe() {
    return IntStream.range(0, width).map(bit -> bit == 0 ? exists : Literal.FALSE).toArray();
  }

  int[] read() {
    return network.multiplexer(
        IntStream.range(0, words.length).mapToObj(i -> Map.entry(chosen[i], words[i])).toList());
  }

  void write(int[] data) {
    for (int i = 0; i < words.length; i++) {
      RegisterFile.Entry entry = file.entries().get(i);
      for (int bit = 0; bit < width; bit++) {
        if (isStored(entry, bit)) {
          int next =
              builder.or(builder.and(holds[i], words[i][bit]), builder.and(takes[i], data[bit]));
          network.flipFlop(entry.name(), bit, words[i][bit], next, Word.bit(entry.reset(), bit));
        }
      }
    }
  }
}
