package dev.maskbook.gates;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Covers;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How a library's storage cell serves for a kind of register: what each pin is joined to. A set,
 * clear, enable or scan pin that the register has no use for is tied off.
 *
 * @param pins for each, a {@link Literal} whose node is one of the constants here, or 0 for a tie
 */
public record StorageBinding(GateType cell, List<Integer> pins) {
  public static final int CLOCK = 1;
  public static final int DATA = 2;
  private static final int SET = 3;
  private static final int CLEAR = 4;

  /**
   * The cheapest for a normalised register, with the clock as it is if any cell takes that.
   *
   * @param isClockMade whether gates make the clock, which can then have either polarity
   */
  public static StorageBinding best(
      Library library, Name register, Storage<Integer> wanted, boolean isClockMade) {
    double inverter = library.inverter().orElseThrow().area();
    return library.storage().stream()
        .flatMap(cell -> of(cell, wanted).stream())
        .min(
            Comparator.comparing(
                    (StorageBinding binding) ->
                        binding.inverts(CLOCK)
                            != (Literal.isComplemented(wanted.clock()) && !isClockMade))
                .thenComparingDouble(
                    binding -> binding.cell.area() + (binding.inverts(DATA) ? inverter : 0)))
        .orElseThrow(
            () ->
                new InputException(
                    register.span(),
                    "The library "
                        + library.name()
                        + " has no "
                        + wanted.kind(Literal.FALSE)
                        + ", which the register '"
                        + register
                        + "' needs."));
  }

  /** How a cell can be storage with the trigger, the set and the clear of some other. */
  public static Optional<StorageBinding> of(GateType cell, Storage<Integer> wanted) {
    Storage<Long> offered = requireNonNull(cell.storage());
    int[] pins = new int[cell.inputs().size()];
    Arrays.fill(pins, -1);
    if (offered.trigger() != wanted.trigger()
        || !join(pins, offered.clock(), Literal.of(CLOCK))
        || !join(
            pins, offered.set(), wanted.set() == Literal.FALSE ? Literal.FALSE : Literal.of(SET))
        || !join(
            pins,
            offered.clear(),
            wanted.clear() == Literal.FALSE ? Literal.FALSE : Literal.of(CLEAR))) {
      return Optional.empty();
    }
    // Ties are tried from all low on, so that a scan cell takes its ordinary data pin.
    for (int ties = 0; ties < 1 << pins.length; ties++) {
      for (int data = 0; data < pins.length; data++) {
        int[] tied = pins.clone();
        Storage<Long> rest = offered;
        for (int pin = 0; pin < pins.length; pin++) {
          int fixed = pin;
          tied[pin] = pins[pin] < 0 && pin != data ? ties >> pin & 1 : pins[pin];
          if (tied[pin] == Literal.FALSE || tied[pin] == Literal.TRUE) {
            rest =
                rest.map(table -> TruthTable.cofactor(table, fixed, tied[fixed] == Literal.TRUE));
          }
        }
        if (pins[data] < 0 && rest.enable() == -1L && join(tied, rest.data(), Literal.of(DATA))) {
          return Optional.of(new StorageBinding(cell, Arrays.stream(tied).boxed().toList()));
        }
      }
    }
    return Optional.empty();
  }

  /** Gives a signal of the cell a value, if it has that already or is a pin that is still free. */
  private static boolean join(int[] pins, long signal, int value) {
    int pin = TruthTable.firstVariable(signal);
    if (!TruthTable.isLiteral(signal) || pins[pin] >= 0) {
      return signal == 0 && value == Literal.FALSE;
    }
    pins[pin] = Literal.notIf(signal != TruthTable.variable(pin), value);
    return true;
  }

  public boolean inverts(int signal) {
    return pins.contains(Literal.not(Literal.of(signal)));
  }

  /** The literal on a pin, given a normalised register. */
  public int literal(int pin, Storage<Integer> register) {
    int[] signals = {
      Literal.FALSE, register.clock(), register.data(), register.set(), register.clear()
    };
    return Literal.through(signals, pins.get(pin));
  }

  /** The reverse: what a cell stores, given the literal on each of its pins. */
  public static Storage<Integer> storage(GateType cell, int[] pins, LogicBuilder builder) {
    return requireNonNull(cell.storage())
        .map(
            table ->
                table == 0
                    ? Literal.FALSE
                    : table == -1L ? Literal.TRUE : Covers.add(builder, table, pins));
  }
}
