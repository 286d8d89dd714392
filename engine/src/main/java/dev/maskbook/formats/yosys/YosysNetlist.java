package dev.maskbook.formats.yosys;

import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flat module that Yosys writes. A bit is a net's number, from 2, or one of four constants. */
record YosysNetlist(List<Wire> ports, List<Wire> wires, List<Cell> cells) {

  static final int ONE = 1;
  static final int UNKNOWN = -1;
  static final int FLOATING = -2;

  /**
   * A named vector, lowest bit first.
   *
   * @param direction input, output or inout for a port, else empty
   * @param initial its value at time zero, highest bit first, or empty
   */
  record Wire(
      String name,
      String direction,
      List<Integer> bits,
      int offset,
      boolean ascending,
      boolean signed,
      String initial,
      @Nullable Span span) {
    int index(int bit) {
      return offset + (ascending ? bits.size() - 1 - bit : bit);
    }

    Name name(int bit) {
      return new Name(bits.size() == 1 ? name : name + "[" + index(bit) + "]", span);
    }

    boolean hasInitialValue(int bit) {
      return bit < initial.length() && initial.charAt(initial.length() - 1 - bit) != 'x';
    }
  }

  /** One of Yosys's cells. Numbers among its parameters are binary, highest bit first. */
  record Cell(
      String type,
      Map<String, String> parameters,
      Map<String, List<Integer>> pins,
      List<String> outputs,
      @Nullable Span span) {
    List<Integer> pin(String name) {
      return pins.getOrDefault(name, List.of());
    }

    String text(String parameter) {
      return parameters.getOrDefault(parameter, "0");
    }

    int number(String parameter) {
      return new BigInteger(text(parameter), 2).intValue();
    }

    boolean is(String parameter) {
      return text(parameter).contains("1");
    }

    boolean bit(String parameter, int bit) {
      String digits = text(parameter);
      return bit < digits.length() && digits.charAt(digits.length() - 1 - bit) == '1';
    }
  }
}
