package dev.maskbook.formats.sip;

import dev.maskbook.geometry.Transform;
import dev.maskbook.prolog.Arithmetic;
import dev.maskbook.prolog.Term;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Spelling;
import dev.maskbook.sticks.Elements;
import dev.maskbook.sticks.Joiner;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Works out an expression that joins, mirrors, turns, renames and arrays cells. Whatever is not an
 * operation is looked up among the cells.
 */
record CellComposition(
    String name,
    Function<Term, Planned> cells,
    Tally tally,
    Technology technology,
    Monitor monitor) {
  /** How each operation is written. */
  static final List<String> OPERATIONS =
      List.of("row/1", "column/1", "array/3", "mirror_x/1", "mirror_y/1", "rotate/1", "rename/2");

  private static final List<String> OPTIONS =
      List.of(
          "pitch", "river", "horizontal", "vertical", "by_name", "mirror_columns", "mirror_rows");

  Planned of(Term term) {
    return tally.plan(term, () -> operate(term));
  }

  private Planned operate(Term term) {
    return switch (term.indicator()) {
      case "row/1", "row/2", "column/1", "column/2" -> line(term, options(term, 1));
      case "array/3", "array/4" -> array(term, options(term, 3));
      case "mirror_x/1" -> turned(term, Transform.flip(true, false));
      case "mirror_y/1" -> turned(term, Transform.flip(false, true));
      case "rotate/1" -> turned(term, new Transform(false, 1, 0, 0));
      case "rename/2" ->
          of(term.argument(0)).map(cell -> rename(cell, Arguments.list(term.argument(1))));
      default -> cells.apply(term);
    };
  }

  private Planned turned(Term term, Transform turn) {
    return of(term.argument(0)).map(cell -> Elements.turned(cell, turn));
  }

  private Planned line(Term term, Set<String> options) {
    List<Planned> parts = Arguments.list(term.argument(0)).stream().map(this::of).toList();
    boolean vertical = term.name().equals("column");
    return new Planned(
        parts.stream().mapToLong(part -> part.elements).sum(),
        () -> join(term, parts.stream().map(Planned::sticks).toList(), vertical, options));
  }

  private Planned array(Term term, Set<String> options) {
    Planned cell = of(term.argument(0));
    int columns = Arithmetic.whole(term.argument(1), 1, Arguments.LARGEST);
    int rows = Arithmetic.whole(term.argument(2), 1, Arguments.LARGEST);
    Transform oddColumn = Transform.flip(options.contains("mirror_columns"), false);
    Transform oddRow = Transform.flip(false, options.contains("mirror_rows"));
    return new Planned(
        cell.elements * columns * rows,
        () -> {
          Sticks row = join(term, alternate(cell.sticks(), columns, oddColumn), false, options);
          return join(term, alternate(row, rows, oddRow), true, options);
        });
  }

  private static List<Sticks> alternate(Sticks cell, int count, Transform flip) {
    Sticks other = Elements.turned(cell, flip);
    return IntStream.range(0, count).mapToObj(i -> i % 2 == 0 ? cell : other).toList();
  }

  /**
   * A horizontal constraint keeps the whole narrow: it matches pitches in rows and routes rivers in
   * columns.
   */
  private Sticks join(Term term, List<Sticks> parts, boolean vertical, Set<String> options) {
    if (parts.isEmpty()) {
      throw term.error("There are no cells to join.");
    }
    Tally.ELEMENTS.check(
        parts.stream().mapToLong(part -> part.elements().size()).sum(), term.span());
    Joiner.Method method =
        options.contains("pitch") || options.contains(vertical ? "vertical" : "horizontal")
            ? Joiner.Method.PITCH
            : options.contains("river") || options.contains(vertical ? "horizontal" : "vertical")
                ? Joiner.Method.RIVER
                : Joiner.Method.SMALLER;
    Joiner.Options how = new Joiner.Options(vertical, method, options.contains("by_name"));
    try {
      return parts.size() == 1
          ? parts.get(0)
          : Joiner.of(name, parts, how, technology, monitor).sticks();
    } catch (InputException mistake) {
      throw term.error(mistake.diagnostic().message());
    }
  }

  private static Set<String> options(Term term, int argument) {
    Set<String> options = new HashSet<>();
    if (term.arity() > argument) {
      Term given = term.argument(argument);
      for (Term option : given.kind() == Term.Kind.LIST ? Arguments.list(given) : List.of(given)) {
        List<String> known =
            term.name().equals("array")
                ? OPTIONS
                : OPTIONS.subList(0, OPTIONS.indexOf("mirror_columns"));
        if (option.arity() > 0 || !known.contains(option.name())) {
          throw option.error(
              "There is no option '%s' for %s.%s"
                  .formatted(
                      option.span().text(), term.name(), Spelling.hint(option.name(), known)));
        }
        options.add(option.name());
      }
      if (OPTIONS.subList(0, OPTIONS.indexOf("by_name")).stream().filter(options::contains).count()
          > 1) {
        throw given.error("Give only one of pitch, river, horizontal and vertical.");
      }
    }
    return options;
  }

  private static Sticks rename(Sticks cell, List<Term> pairs) {
    Set<String> pins =
        cell.each(Sticks.Pin.class)
            .map(Sticks.Pin::net)
            .filter(net -> !net.equals(Port.VDD) && !net.equals(Port.GND))
            .collect(Collectors.toCollection(TreeSet::new));
    Set<String> inner =
        cell.elements().stream()
            .flatMap(element -> Elements.nets(element).stream())
            .filter(net -> !pins.contains(net) && !net.equals(Port.VDD) && !net.equals(Port.GND))
            .collect(Collectors.toSet());
    Map<String, String> names = new HashMap<>();
    for (Term pair : pairs) {
      if (!pair.is("=", 2) || Arguments.net(pair.argument(1)).isEmpty()) {
        throw pair.error("Expected old = new.");
      }
      String old = Arguments.net(pair.argument(0));
      if (!pins.contains(old)) {
        throw pair.argument(0)
            .error(cell.name() + " has no signal pin '" + old + "'." + Spelling.hint(old, pins));
      }
      if (inner.contains(Arguments.net(pair.argument(1)))) {
        throw pair.argument(1).error("A net inside " + cell.name() + " already has this name.");
      }
      String name = Arguments.net(pair.argument(1));
      if (cell.each(Sticks.Fet.class)
          .anyMatch(
              fet ->
                  name.equals(fet.polarity() == Polarity.N ? Port.VDD : Port.GND)
                      && List.of(fet.source().net(), fet.drain().net()).contains(old))) {
        throw pair.error(
            "This puts a transistor of " + cell.name() + " on the wrong supply, " + name + ".");
      }
      names.put(old, name);
    }
    return Joiner.renamed(cell, names);
  }
}
