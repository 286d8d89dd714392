package dev.maskbook.alics;

import dev.maskbook.logic.Logic;
import dev.maskbook.source.Name;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The hardware of a program, in the order in which it was made. Nothing is shared or merged, so the
 * nodes of each call lie side by side, and can become a module. A signal is the number of a node.
 */
final class RawNetlist {
  static final int FALSE = 0;
  static final int TRUE = 1;

  /** What a node does. */
  enum Kind {
    CONSTANT,
    INPUT,
    NOT,
    AND,
    OR,
    XOR,
    CELL,
    REGISTER
  }

  /**
   * A gate, port or flip-flop. A register's operands are its reset value and its next value.
   *
   * @param ready the clock cycle from which on all shift registers that it reads are full
   * @param name of an input, a register or a cell
   */
  record Node(
      Kind kind, List<Integer> operands, int ready, @Nullable Name name, @Nullable Logic cell) {}

  /** A value under a name that the program gave it. */
  record Label(Name name, Value value) {}

  /** A call, which made the nodes from {@code first} up to {@code end}. */
  static final class Frame {
    final String routine;
    final int first;
    final List<Frame> children = new ArrayList<>();
    final List<Label> parameters = new ArrayList<>();
    final List<Label> results = new ArrayList<>();
    final List<Label> locals = new ArrayList<>();
    int end;

    /** How many calls deep its hardware is nested. */
    int height;

    Frame(String routine, int first) {
      this.routine = routine;
      this.first = first;
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private final Deque<Frame> open = new ArrayDeque<>(List.of(new Frame("", 0)));
  private final IntConsumer growth;

  /** Reports its size whenever it grows. */
  RawNetlist(IntConsumer growth) {
    this.growth = growth;
    nodes.addAll(Collections.nCopies(2, new Node(Kind.CONSTANT, List.of(), 0, null, null)));
  }

  static boolean isConstant(int signal) {
    return signal <= TRUE;
  }

  int size() {
    return nodes.size();
  }

  Node node(int signal) {
    return nodes.get(signal);
  }

  Frame frame() {
    return open.element();
  }

  void enter(String routine) {
    open.push(new Frame(routine, size()));
  }

  /** Ends a call, which is forgotten if it made nothing. */
  void leave() {
    Frame frame = open.pop();
    frame.end = size();
    if (frame.end > frame.first) {
      frame().children.add(frame);
      frame().height = Math.max(frame().height, frame.height + 1);
    }
  }

  int input(Name name) {
    return add(new Node(Kind.INPUT, List.of(), 0, name, null));
  }

  int cell(Name name, Logic cell, List<Integer> inputs) {
    return add(new Node(Kind.CELL, inputs, ready(inputs), name, cell));
  }

  int register(Name name, int reset, int ready) {
    return add(new Node(Kind.REGISTER, List.of(reset, reset), ready, name, null));
  }

  void next(int register, int next) {
    Node node = node(register);
    nodes.set(
        register,
        new Node(
            Kind.REGISTER, List.of(node.operands().get(0), next), node.ready(), node.name(), null));
  }

  int not(int a) {
    return isConstant(a) ? TRUE - a : gate(Kind.NOT, List.of(a));
  }

  int and(int a, int b) {
    return a == FALSE || b == FALSE
        ? FALSE
        : a == TRUE || a == b ? b : b == TRUE ? a : gate(Kind.AND, List.of(a, b));
  }

  int or(int a, int b) {
    return a == TRUE || b == TRUE
        ? TRUE
        : a == FALSE || a == b ? b : b == FALSE ? a : gate(Kind.OR, List.of(a, b));
  }

  int xor(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    return a == b
        ? FALSE
        : low == FALSE ? high : low == TRUE ? not(high) : gate(Kind.XOR, List.of(a, b));
  }

  int mux(int select, int high, int low) {
    return high == low ? low : or(and(select, high), and(not(select), low));
  }

  int all(List<Integer> signals) {
    return tree(signals, TRUE, this::and);
  }

  int any(List<Integer> signals) {
    return tree(signals, FALSE, this::or);
  }

  int parity(List<Integer> signals) {
    return tree(signals, FALSE, this::xor);
  }

  /** Whether bits, the highest first, spell a number that they can hold. */
  int spells(List<Integer> bits, BigInteger number) {
    return all(
        IntStream.range(0, bits.size())
            .mapToObj(i -> number.testBit(bits.size() - 1 - i) ? bits.get(i) : not(bits.get(i)))
            .toList());
  }

  /** Whether bits, the highest first, spell less than a number. */
  int isBelow(List<Integer> bits, BigInteger number) {
    if (number.signum() <= 0 || number.bitLength() > bits.size()) {
      return number.signum() > 0 ? TRUE : FALSE;
    }
    int below = FALSE;
    for (int i = 0; i < bits.size(); i++) {
      int zero = not(bits.get(bits.size() - 1 - i));
      below = number.testBit(i) ? or(zero, below) : and(zero, below);
    }
    return below;
  }

  int ready(List<Integer> signals) {
    int ready = 0;
    for (int signal : signals) {
      ready = Math.max(ready, node(signal).ready());
    }
    return ready;
  }

  /** The nodes that some signals depend on, through flip-flops or only up to them. */
  BitSet cone(List<Integer> signals, boolean throughRegisters) {
    BitSet cone = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(signals);
    while (!pending.isEmpty()) {
      int signal = pending.pop();
      if (!cone.get(signal) && (throughRegisters || node(signal).kind() != Kind.REGISTER)) {
        pending.addAll(node(signal).operands());
      }
      cone.set(signal);
    }
    return cone;
  }

  private int gate(Kind kind, List<Integer> operands) {
    return add(new Node(kind, operands, ready(operands), null, null));
  }

  private int add(Node node) {
    nodes.add(node);
    growth.accept(size());
    return size() - 1;
  }

  private static int tree(List<Integer> signals, int ofNone, IntBinaryOperator join) {
    int half = (signals.size() + 1) / 2;
    return signals.size() > 1
        ? join.applyAsInt(
            tree(signals.subList(0, half), ofNone, join),
            tree(signals.subList(half, signals.size()), ofNone, join))
        : signals.isEmpty() ? ofNone : signals.get(0);
  }
}
