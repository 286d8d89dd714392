package dev.maskbook.processor.schedule;

import dev.maskbook.processor.Resources;
import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.Transfer;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Chooses the kinds of unit: the cheapest set that can do every operation of the machine. */
public final class UnitChoice {
  private final List<UnitType> allowed;
  private final Resources resources;

  public UnitChoice(List<UnitType> library, Resources resources) {
    this.resources = resources;
    List<String> names = library.stream().map(UnitType::name).toList();
    for (String kind : resources.units().keySet()) {
      if (!names.contains(kind)) {
        throw new InputException(
            "There is no unit called '" + kind + "'." + Spelling.hint(kind, names));
      }
    }
    allowed =
        library.stream()
            .filter(
                type -> resources.units().getOrDefault(type.name(), type.isOptional() ? 0 : 1) > 0)
            .sorted(Comparator.comparingInt(UnitType::cost))
            .toList();
  }

  public boolean offers(Operator operator) {
    return allowed.stream().anyMatch(type -> type.performs(operator));
  }

  List<UnitType> cheapestSet(Transfers machine) {
    Map<Set<Operator>, List<UnitType>> best = new HashMap<>();
    Set<Operator> needed = EnumSet.noneOf(Operator.class);
    for (Transfer transfer : machine.all().toList()) {
      if (transfer.operation() instanceof Operator operator) {
        if (!offers(operator)) {
          throw new InputException(
              transfer.span(),
              "None of the units that are allowed can do '" + operator.label() + "'.");
        }
        needed.add(operator);
      }
    }
    return cover(needed, best);
  }

  private List<UnitType> cover(Set<Operator> needed, Map<Set<Operator>, List<UnitType>> best) {
    if (needed.isEmpty()) {
      return List.of();
    }
    List<UnitType> cheapest = best.get(needed);
    if (cheapest != null) {
      return cheapest;
    }
    List<List<UnitType>> sets = new ArrayList<>();
    for (UnitType type : allowed) {
      if (type.performs(needed.iterator().next())) {
        Set<Operator> rest = EnumSet.copyOf(needed);
        rest.removeAll(type.functions().keySet());
        sets.add(Stream.concat(Stream.of(type), cover(rest, best).stream()).toList());
      }
    }
    cheapest =
        Collections.min(
            sets, Comparator.comparingInt(set -> set.stream().mapToInt(UnitType::cost).sum()));
    best.put(needed, cheapest);
    return cheapest;
  }

  /** The cheapest kind of which one more may be added for an operation. */
  Optional<UnitType> another(Operator operator, List<UnitType> present) {
    ToIntFunction<UnitType> most =
        type -> resources.units().getOrDefault(type.name(), resources.asap() ? Resources.ANY : 0);
    return allowed.stream()
        .filter(type -> type.performs(operator))
        .filter(type -> Collections.frequency(present, type) < most.applyAsInt(type))
        .findFirst();
  }
}
