package dev.maskbook.formats.yosys;

import dev.maskbook.formats.yosys.FeedbackPaths.Update;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Cofactors;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the clock, the set and the clear of a bit from what it takes. A signal is a set or a clear
 * if the cofactor by it is a constant, however the process spells that.
 */
final class StorageInference {
  /** The most terms of a latch's enable that are tried as its set and clear. */
  private static final int MOST_TERMS = 16;

  private static final int HOLD = 2;
  private static final int VARIES = 3;

  /** It is exact if it does at every event what a simulator does. */
  record FlipFlop(Storage<Integer> storage, boolean exact) {}

  /** An asynchronous signal, and its effect: a constant, or {@link #HOLD}. */
  private record Control(int signal, int effect) {}

  /** The latches that were added here, by their literals. */
  final Map<Integer, Storage<Integer>> added = new HashMap<>();

  private final LogicBuilder logic;
  private final Cofactors cofactors;
  private final Map<List<Integer>, Integer> armed = new HashMap<>();

  StorageInference(LogicBuilder logic, Cofactors cofactors) {
    this.logic = logic;
    this.cofactors = cofactors;
  }

  /** For a process that runs when any of some signals rises. The first is likeliest the clock. */
  FlipFlop flipFlop(List<Integer> events, Update update) {
    List<Integer> left =
        new ArrayList<>(
            events.stream().filter(event -> Literal.node(event) != 0).distinct().toList());
    if (events.isEmpty() || Literal.node(events.get(0)) == 0) {
      left.add(0, Literal.FALSE);
    }
    List<Control> controls = new ArrayList<>();
    Update rest = update;
    for (int at = left.size() - 1; at >= 0 && left.size() > 1; at--) {
      int effect = Literal.node(left.get(at)) == 0 ? VARIES : effect(given(left.get(at), rest));
      if (effect != VARIES) {
        controls.add(new Control(left.get(at), effect));
        rest = given(Literal.not(left.remove(at)), rest);
        at = left.size();
      }
    }
    int[] forces = {Literal.FALSE, Literal.FALSE};
    Update clocked = update;
    for (int at = 0; at < controls.size(); at++) {
      Control own = controls.get(at);
      if (own.effect != HOLD) {
        int stronger =
            logic.any(
                controls.stream()
                    .limit(at)
                    .filter(other -> other.effect != own.effect)
                    .map(Control::signal)
                    .toList());
        boolean alone = cofactors.isNever(logic.and(own.signal, stronger));
        forces[own.effect] =
            logic.or(forces[own.effect], alone ? own.signal : risenAlone(own.signal, stronger));
        clocked = alone ? given(Literal.not(own.signal), clocked) : clocked;
      }
    }
    int idle = Literal.not(logic.any(controls.stream().map(Control::signal).toList()));
    for (int load : left.subList(1, left.size())) {
      Update loaded = given(load, rest);
      int loading = logic.all(List.of(idle, load, loaded.enable()));
      forces[0] = logic.or(forces[0], logic.and(loading, Literal.not(loaded.data())));
      forces[1] = logic.or(forces[1], logic.and(loading, loaded.data()));
    }
    return new FlipFlop(
        edge(left.get(0), clocked, forces[1], forces[0]),
        left.size() == 1
            && (controls.size() <= 2
                || controls.stream().map(Control::effect).distinct().count() == 1));
  }

  /** A process that reads its own clock sees it after the edge, and a flip-flop would not. */
  Storage<Integer> edge(int clock, Update update, int set, int clear) {
    Update taken = given(clock, update);
    return new Storage<>(
        Storage.Trigger.EDGE,
        clock,
        taken.data(),
        taken.enable(),
        set,
        clear,
        Storage.Initial.UNKNOWN);
  }

  /**
   * A simulator runs no process when the stronger of two controls ends, so the weaker one acts only
   * if it rose alone. A latch remembers that.
   */
  private int risenAlone(int weaker, int stronger) {
    int latch =
        armed.computeIfAbsent(
            List.of(weaker, stronger),
            key -> {
              int literal = logic.input(Name.of("armed"));
              added.put(literal, level(Literal.not(weaker), Literal.TRUE, Literal.FALSE, stronger));
              return literal;
            });
    return logic.all(List.of(weaker, Literal.not(stronger), latch));
  }

  /**
   * A latch, or one that is always open. A term of the enable that selects a constant becomes a set
   * or a clear, since its end would otherwise close the latch and change the data at once.
   */
  Storage<Integer> latch(int enable, int data) {
    if (cofactors.isNever(Literal.not(enable))) {
      return level(Literal.TRUE, data, Literal.FALSE, Literal.FALSE);
    }
    List<Integer> terms = terms(enable, data);
    int[] forces = {Literal.FALSE, Literal.FALSE};
    int rest = data;
    for (int at = 0; at < terms.size() && terms.size() > 1; at++) {
      int value = cofactors.given(terms.get(at), rest);
      if (Literal.node(value) == 0) {
        forces[value] =
            logic.or(forces[value], logic.and(terms.get(at), Literal.not(forces[1 - value])));
        rest = cofactors.given(Literal.not(terms.remove(at)), rest);
        at = -1;
      }
    }
    int open = logic.any(terms);
    return level(open, cofactors.given(open, rest), forces[1], forces[0]);
  }

  /** The terms of an enable, split only as far as they select among the data. */
  private List<Integer> terms(int enable, int data) {
    List<Integer> terms = new ArrayList<>(List.of(enable));
    for (int at = 0; at < terms.size() && terms.size() < MOST_TERMS; at++) {
      List<Integer> parts = cofactors.terms(terms.get(at));
      if (!parts.isEmpty() && !isSelectedBy(List.of(terms.get(at)), data)) {
        terms.remove(at);
        terms.addAll(at--, parts);
      }
    }
    return isSelectedBy(terms, data) ? terms : new ArrayList<>(List.of(enable));
  }

  private boolean isSelectedBy(List<Integer> terms, int data) {
    return terms.stream().anyMatch(term -> cofactors.given(term, data) != data);
  }

  private static Storage<Integer> level(int open, int data, int set, int clear) {
    return new Storage<>(
        Storage.Trigger.LEVEL, open, data, Literal.TRUE, set, clear, Storage.Initial.UNKNOWN);
  }

  private Update given(int holds, Update update) {
    return new Update(
        cofactors.given(holds, update.enable()), cofactors.given(holds, update.data()));
  }

  private static int effect(Update update) {
    return update.enable() == Literal.FALSE
        ? HOLD
        : update.enable() == Literal.TRUE && Literal.node(update.data()) == 0
            ? update.data()
            : VARIES;
  }
}
