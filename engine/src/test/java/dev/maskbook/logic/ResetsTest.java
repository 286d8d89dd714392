package dev.maskbook.logic;

import static dev.maskbook.logic.Literal.FALSE;
import static dev.maskbook.logic.Literal.TRUE;
import static dev.maskbook.logic.Literal.not;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.library.Storage;
import dev.maskbook.source.Name;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ResetsTest {
  private final LogicBuilder builder = new LogicBuilder("d");
  private final int clock = input("c");
  private final int a = input("a");
  private final int b = input("b");

  private int input(String name) {
    return builder.input(Name.of(name));
  }

  private int add(String name, Storage.Trigger trigger, int on, int clear, IntUnaryOperator next) {
    int own = builder.storage(Name.of(name));
    builder.define(
        own,
        new Storage<>(trigger, on, next.applyAsInt(own), TRUE, FALSE, clear, Storage.Initial.ZERO));
    builder.output(Name.of(name), own);
    return own;
  }

  private int flop(String name, int on, IntUnaryOperator next) {
    return add(name, Storage.Trigger.EDGE, on, FALSE, next);
  }

  private int toggle(String name, int on, int reset) {
    return flop(name, on, own -> builder.and(not(own), not(reset)));
  }

  /** The resets, the registers that they overwrite, and the cycles. */
  private String found() {
    Logic logic = builder.build();
    Resets resets = Resets.of(logic);
    return resets.inputs().stream()
            .map(reset -> (reset.level() ? "" : "!") + logic.inputs().get(reset.input()).name())
            .collect(Collectors.joining(" "))
        + ":"
        + logic.registers().stream()
            .flatMap(
                own -> resets.value(own).stream().map(v -> " " + own.name() + (v ? "=1" : "=0")))
            .collect(Collectors.joining())
        + " in "
        + resets.cycles();
  }

  @Test
  void aResetActsThroughASynchroniserAndFlushesAPipeline() {
    int first = flop("s1", clock, own -> a);
    int second = flop("s2", clock, own -> first);
    int count = toggle("t", clock, not(second));
    flop("late", clock, own -> not(count));
    flop("data", clock, own -> b);
    assertThat(found()).isEqualTo("!a: s1=0 s2=0 t=0 late=1 in 4");
  }

  @Test
  void anAsynchronousResetNeedsNoClock() {
    int half = add("half", Storage.Trigger.EDGE, clock, not(b), Literal::not);
    add("quarter", Storage.Trigger.EDGE, half, not(b), Literal::not);
    assertThat(found()).isEqualTo("!b: half=0 quarter=0 in 0");
  }

  @Test
  void aClockThatTheResetStopsOrLeavesUnknownDefinesNothing() {
    toggle("divided", toggle("half", clock, a), a);
    toggle("gated", builder.and(clock, b), a);
    int open = add("open", Storage.Trigger.LEVEL, not(clock), FALSE, own -> builder.or(a, b));
    toggle("opened", builder.and(clock, open), a);
    assertThat(found()).isEqualTo("a: half=0 open=1 opened=0 in 2");
  }

  @Test
  void eachClockMayHaveItsOwn() {
    toggle("one", clock, a);
    toggle("two", not(input("c2")), not(b));
    assertThat(found()).isEqualTo("a !b: one=0 two=0 in 1");
  }

  @Test
  void dataAndASecondClearAreNoResets() {
    flop("both", clock, own -> builder.and(a, b));
    int go = input("go");
    toggle("one", clock, go);
    toggle("two", clock, go);
    toggle("timer", clock, input("start"));
    assertThat(found()).isEqualTo("go: one=0 two=0 in 1");
  }

  @Test
  void aNameDecidesOnlyWhereTheInputResetsSomething() {
    int reset = input("rst");
    int unused = input("clear");
    flop("piped", clock, own -> builder.and(a, reset));
    flop("copy", clock, own -> unused);
    assertThat(found()).isEqualTo("!rst: piped=0 in 1");
  }

  @Test
  void aPowerOnFlagIsNotOverwritten() {
    toggle("t", clock, a);
    flop("started", clock, own -> TRUE);
    flop("never", clock, own -> FALSE);
    assertThat(found()).isEqualTo("a: t=0 never=0 in 1");
  }
}
