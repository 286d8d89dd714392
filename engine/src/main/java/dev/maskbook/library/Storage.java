package dev.maskbook.library;

import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * What one bit of storage does, after Yosys's {@code FfData}. A register of a network has literals
 * for its signals, and a library cell has a {@link TruthTable} over its pins for each.
 *
 * <p>Every signal acts when it is 1, so the polarity is in the signal: a falling edge or an
 * active-low clear is a complement. A control that is not used is a constant, 1 for the enable and
 * 0 for the set and the clear. The first of these rules that applies gives the value:
 *
 * <ol>
 *   <li>While {@code clear} is 1, the value is 0, whatever the clock does.
 *   <li>While {@code set} is 1, the value is 1, whatever the clock does.
 *   <li>While {@code enable} is 0, the value stays.
 *   <li>A flip-flop takes what {@code data} was just before {@code clock} rises. A latch follows
 *       {@code data} while {@code clock} is 1.
 *   <li>Otherwise the value stays.
 * </ol>
 *
 * <p>A gated or divided clock is just another signal. A synchronous reset and a scan input are part
 * of {@code data}. A set-reset latch is a latch whose clock is 0. The value is what the output
 * shows, so a cell with an inverted output stores the complement of its data pin.
 *
 * <p>A tri-state driver is a latch that forgets: it shows {@code data} while {@code clock}, its
 * enable, is 1, and otherwise whatever the outside puts on its net. That net is an output port of
 * the top module, which is an {@code inout} if the design also reads it. A bus inside a design is
 * plain logic, so that no gate is ever left to float.
 *
 * @param initial what the spec says that it holds at first. A chip has no such value, so mapping
 *     and proofs pass over it.
 */
public record Storage<T>(
    Trigger trigger, T clock, T data, T enable, T set, T clear, Initial initial) {
  /** Stands beside 0 and 1 in {@link #after} for a level that may be either. */
  public static final int UNKNOWN = 2;

  /** A flip-flop acts on its clock's edge, and a latch and a tri-state driver on its level. */
  public enum Trigger {
    EDGE,
    LEVEL,
    TRI_STATE
  }

  /** The value before anything is stored. */
  public enum Initial {
    ZERO,
    ONE,
    UNKNOWN
  }

  /** A flip-flop with no other control, given the constants 0 and 1. */
  public static <T> Storage<T> flipFlop(T clock, T data, T zero, T one) {
    return new Storage<>(Trigger.EDGE, clock, data, one, zero, zero, Initial.UNKNOWN);
  }

  /** A tri-state driver, given the constants 0 and 1. */
  public static <T> Storage<T> triState(T enable, T data, T zero, T one) {
    return new Storage<>(Trigger.TRI_STATE, enable, data, one, zero, zero, Initial.UNKNOWN);
  }

  public boolean isTriState() {
    return trigger == Trigger.TRI_STATE;
  }

  public Stream<T> signals() {
    return Stream.of(clock, data, enable, set, clear);
  }

  /** The same kind of storage on other signals. */
  public <U> Storage<U> map(Function<T, U> other) {
    return new Storage<>(
        trigger,
        other.apply(clock),
        other.apply(data),
        other.apply(enable),
        other.apply(set),
        other.apply(clear),
        initial);
  }

  /** Its kind in words, given the constant 0. */
  public String kind(T zero) {
    boolean sets = !set.equals(zero);
    boolean clears = !clear.equals(zero);
    return (trigger == Trigger.EDGE ? "flip-flop" : isTriState() ? "tri-state driver" : "latch")
        + (sets || clears ? " with asynchronous " : "")
        + (sets && clears ? "set and clear" : sets ? "set" : clears ? "clear" : "");
  }

  /**
   * The value once the signals have gone from some levels to others, each 0, 1 or unknown.
   *
   * @param value what it held; for a tri-state driver, what the outside puts on its net
   */
  public int after(int value, ToIntFunction<T> before, ToIntFunction<T> now) {
    ToIntFunction<T> sampled = trigger == Trigger.EDGE ? before : now;
    int taken = choose(sampled.applyAsInt(enable), value, sampled.applyAsInt(data));
    int clocked = choose(now.applyAsInt(clock), value, taken);
    int held = trigger == Trigger.EDGE ? choose(before.applyAsInt(clock), clocked, value) : clocked;
    return choose(now.applyAsInt(clear), choose(now.applyAsInt(set), held, 1), 0);
  }

  private static int choose(int select, int ifLow, int ifHigh) {
    return select == 1 ? ifHigh : select == 0 || ifLow == ifHigh ? ifLow : UNKNOWN;
  }
}
