package dev.maskbook.flow.pipeline;

import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.layout.Layout;
import dev.maskbook.masks.Violation;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Whose fault it is when a style fails to draw clean masks. Under a built-in technology it is ours.
 * A user's own may have rules that a style cannot meet, and the message points at the rule.
 */
record UnmetRules(String technology, String style) {
  /** Draws a layout, whose generators refuse proportions that leave them no room. */
  Layout draw(Supplier<Layout> drawing) {
    try {
      return drawing.get();
    } catch (IllegalArgumentException | ArithmeticException | CompilerFault cramped) {
      if (TechnologyReader.BUILT_IN.contains(technology)) {
        throw cramped;
      }
      throw new InputException(
          TechnologyReader.placeOfRule(technology, ""),
          ("The %s style cannot draw this design under these rules. Try another style, or rules"
                  + " nearer in proportion to a built-in technology's. What stopped it: %s")
              .formatted(style, cramped.getMessage()));
    }
  }

  RuntimeException failure(String design, List<Violation> violations, Technology rules) {
    String faults =
        "The masks of %s fail our own checks in %s. The first is %s."
            .formatted(
                design, Plural.of(violations.size(), "place"), violations.get(0).describe(rules));
    if (violations.stream().allMatch(found -> found.rule().equals("floating"))) {
      return new InputException(faults + " Wire it to a driver, or make it a port.");
    }
    Set<String> far =
        Stream.concat(rules.rules(Rule.Antenna.class), rules.rules(Rule.TapDistance.class))
            .map(Rule::id)
            .collect(Collectors.toSet());
    if (!style.equals("rows")
        && violations.stream().allMatch(found -> far.contains(found.rule()))) {
      return new InputException(
          faults + " Only the rows style repairs antennas and places taps by their distance.");
    }
    return TechnologyReader.BUILT_IN.contains(technology)
        ? new CompilerFault(faults)
        : new InputException(
            TechnologyReader.placeOfRule(technology, violations.get(0).message()),
            faults + " The " + style + " style cannot meet this rule of " + technology + ".");
  }
}
