package dev.maskbook.formats.blif;

import dev.maskbook.formats.Lines;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A {@code .subckt} or a {@code .gate}, with its connections.
 *
 * @param inputs the signals by the position of the module's input; a clock and a reset may be
 *     absent
 * @param outputs a signal for each output of the module
 */
record Subcircuit(
    String name, Span place, Logic module, SortedMap<Integer, Name> inputs, List<Name> outputs) {
  static Subcircuit of(String name, Logic module, List<Span> line) {
    Map<String, Name> actuals = actuals(module, line);
    SortedMap<Integer, Name> inputs = new TreeMap<>();
    for (int i = 0; i < module.inputs().size(); i++) {
      Name input = module.inputs().get(i).name();
      Name actual = actuals.remove(input.text());
      if (actual != null) {
        inputs.put(i, actual);
      } else if (!(module.hasOneClock() && i == module.clock()) && i != module.reset()) {
        throw new InputException(
            Lines.whole(line),
            "The input '" + input + "' of " + module.name() + " is not connected.");
      }
    }
    Span place = Lines.whole(line);
    List<Name> outputs =
        module.outputs().stream()
            .map(Port::name)
            .map(
                output ->
                    actuals.getOrDefault(
                        output.text(), new Name(output.text(), place).within(name)))
            .toList();
    return new Subcircuit(name, place, module, inputs, outputs);
  }

  private static Map<String, Name> actuals(Logic module, List<Span> line) {
    Set<String> formals = new LinkedHashSet<>();
    module.ports().forEach(port -> formals.add(port.name().text()));
    Map<String, Name> actuals = new HashMap<>();
    for (Span word : line.subList(2, line.size())) {
      int equals = word.text().indexOf('=');
      if (equals <= 0 || equals == word.text().length() - 1) {
        throw new InputException(word, "A connection is written port=signal.");
      }
      String formal = word.text().substring(0, equals);
      if (!formals.contains(formal)) {
        throw new InputException(
            word,
            module.name() + " has no port '" + formal + "'." + Spelling.hint(formal, formals));
      }
      Span actual = word.source().span(word.start() + equals + 1, word.end());
      if (actuals.put(formal, Name.at(actual)) != null) {
        throw new InputException(word, "'" + formal + "' is connected twice.");
      }
    }
    return actuals;
  }
}
