package dev.maskbook.formats.yosys;

import dev.maskbook.formats.yosys.YosysNetlist.Driver;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.arithmetic.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds a register's enable: the paths through multiplexers on which its own value comes back. */
final class FeedbackPaths {
  /** A longer path is left in the data, where it does the same. */
  private static final int LONGEST = 400;

  /** When a value is taken, and which. */
  record Update(int enable, int data) {}

  private final Nets nets;
  private final int own;
  private final IntPredicate opaque;
  private final Map<Integer, Boolean> leadsBack = new HashMap<>();
  private final Map<Integer, Update> updates = new HashMap<>();

  /** Paths to the net {@code own} that pass no opaque net. */
  FeedbackPaths(Nets nets, int own, IntPredicate opaque) {
    this.nets = nets;
    this.own = own;
    this.opaque = opaque;
  }

  boolean leadsBack(int net) {
    return leadsBack(net, 0);
  }

  private boolean leadsBack(int net, int depth) {
    if (net == own || net <= YosysNetlist.ONE) {
      return net == own;
    }
    Boolean known = leadsBack.putIfAbsent(net, false);
    if (known != null || depth > LONGEST || nets.drivers(net).size() != 1 || opaque.test(net)) {
      return Boolean.TRUE.equals(known);
    }
    boolean found = false;
    for (int choice : nets.drivers(net).get(0).choices()) {
      found |= leadsBack(choice, depth + 1);
    }
    leadsBack.put(net, found);
    return found;
  }

  /** What taking a net's value comes to, as signals of the draft. */
  Update update(int net) {
    if (net == own || !leadsBack(net)) {
      return net == own
          ? new Update(Literal.FALSE, Literal.FALSE)
          : new Update(Literal.TRUE, nets.signal(net, null));
    }
    // A net that is met again on its own path is in a loop, which building its signal reports.
    Update known = updates.putIfAbsent(net, new Update(Literal.TRUE, nets.signal(net, null)));
    if (known == null) {
      known = choice(nets.drivers(net).get(0));
      updates.put(net, known);
    }
    return known;
  }

  /** At most one select is high. A choice that holds the value, or is x, needs no data. */
  private Update choice(Driver driver) {
    LazyNetwork draft = nets.draft;
    Words words = new Words(draft);
    List<Integer> choices = driver.choices();
    int[] selects =
        Words.of(
            choices.size(), at -> at == 0 ? Literal.FALSE : nets.signal(driver.select(at), null));
    selects[0] = Literal.not(words.any(selects));
    List<Update> each = choices.stream().map(this::update).toList();
    int[] loading =
        IntStream.range(0, each.size())
            .filter(
                at ->
                    each.get(at).enable != Literal.FALSE && choices.get(at) != YosysNetlist.UNKNOWN)
            .toArray();
    int enable =
        each.size() == 2
            ? draft.choose(selects[1], each.get(0).enable, each.get(1).enable)
            : words.any(Words.of(each.size(), at -> draft.and(selects[at], each.get(at).enable)));
    int data =
        switch (loading.length) {
          case 1 -> each.get(loading[0]).data;
          case 2 ->
              draft.choose(
                  selects[loading[1]], each.get(loading[0]).data, each.get(loading[1]).data);
          default ->
              words.any(
                  Words.of(
                      loading.length,
                      at -> draft.and(selects[loading[at]], each.get(loading[at]).data)));
        };
    return new Update(enable, data);
  }
}
