package dev.maskbook.formats.yosys;

import dev.maskbook.library.Storage;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The flat module that Yosys writes. A bit is a net's number, from 2, or one of four constants. */
record YosysNetlist(List<Wire> ports, List<Wire> wires, List<Cell> cells) {

  static final int ONE = 1;
  static final int UNKNOWN = -1;
  static final int FLOATING = -2;

  private static final Set<String> CHOOSERS = Set.of("$buf", "$mux", "$pmux", "$bwmux");

  /** What the list of a process held, where {@link VerilogRewriter} has made one clock of it. */
  enum Events {
    AS_WRITTEN,
    EDGES,
    LEVELS
  }

  /**
   * A named vector, lowest bit first.
   *
   * @param direction input, output or inout for a port, else empty
   * @param initial its value at time zero, highest bit first, or empty
   * @param pull the constant that it shows when nothing drives it, or {@link #FLOATING}
   * @param inArray whether it is a word of an array
   */
  record Wire(
      String name,
      String direction,
      List<Integer> bits,
      int offset,
      boolean ascending,
      boolean signed,
      String initial,
      int pull,
      boolean inArray,
      @Nullable Span span) {
    int index(int bit) {
      return offset + (ascending ? bits.size() - 1 - bit : bit);
    }

    Name name(int bit) {
      return new Name(bits.size() == 1 ? name : name + "[" + index(bit) + "]", span);
    }

    Storage.Initial initial(int bit) {
      char digit = bit < initial.length() ? initial.charAt(initial.length() - 1 - bit) : 'x';
      return digit == '1'
          ? Storage.Initial.ONE
          : digit == '0' ? Storage.Initial.ZERO : Storage.Initial.UNKNOWN;
    }
  }

  /** One bit of a cell's output. */
  record Driver(Cell cell, int bit) {
    /** The bits of which a buffer or a multiplexer passes one on, the default first. */
    List<Integer> choices() {
      int width = cell.pin("Y").size();
      List<Integer> choices = new ArrayList<>();
      if (CHOOSERS.contains(cell.type())) {
        choices.add(cell.pin("A").get(bit));
        for (int at = bit; at < cell.pin("B").size(); at += width) {
          choices.add(cell.pin("B").get(at));
        }
      }
      return choices;
    }

    /** The bit that selects one of the choices after the default. */
    int select(int choice) {
      return cell.pin("S").get(cell.type().equals("$bwmux") ? bit : choice - 1);
    }
  }

  /**
   * One of Yosys's cells. Numbers among its parameters are binary, highest bit first.
   *
   * @param scope the path of the variable that a register's cell holds, up to its last dot
   * @param blocking the variables that its process assigns with {@code =}
   */
  record Cell(
      String type,
      Map<String, String> parameters,
      Map<String, List<Integer>> pins,
      List<String> outputs,
      Events events,
      String scope,
      Set<String> blocking,
      @Nullable Span span) {
    List<Integer> pin(String name) {
      return pins.getOrDefault(name, List.of());
    }

    Cell withPins(Map<String, List<Integer>> others) {
      return new Cell(type, parameters, others, outputs, events, scope, blocking, span);
    }

    String text(String parameter) {
      return parameters.getOrDefault(parameter, "0");
    }

    boolean is(String parameter) {
      return text(parameter).contains("1");
    }
  }
}
