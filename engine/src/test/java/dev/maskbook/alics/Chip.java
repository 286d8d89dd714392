package dev.maskbook.alics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Stepper;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.TypedPort;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;

/** A compiled program whose ports are set and read as numbers, the leftmost wire highest. */
final class Chip {
  static final Library LIBRARY = LibraryReader.named(LibraryReader.DEFAULT, Samples.SCN3ME);

  final Alics.Result flat;
  final Alics.Result nested;

  /** Compiles both flat and with calls as instances; whatever is asked must hold for both. */
  Chip(String text) {
    Alics program = Alics.parse(Source.of("spec", text));
    flat = program.compile("chip", new Alics.Options(LIBRARY, null, false), Monitor.NONE);
    nested = program.compile("chip", new Alics.Options(LIBRARY, null, true), Monitor.NONE);
  }

  /** What a program without wires yields. */
  static String constant(String text) {
    return Alics.parse(Source.of("spec", text))
        .note(new Alics.Options(LIBRARY, null, false), Monitor.NONE)
        .orElseThrow()
        .text();
  }

  static String sample(String name) {
    return Samples.file("engine/src/test/resources/alics/" + name + ".alics");
  }

  TypedPort out() {
    return flat.types().get(flat.types().size() - 1);
  }

  List<String> ports() {
    return flat.logic().ports().stream().map(Port::label).toList();
  }

  List<String> warnings() {
    return flat.warnings().stream().map(Diagnostic::message).toList();
  }

  /** The output for one value of each parameter, once it is complete. */
  long of(long... arguments) {
    return run(Collections.nCopies(out().firstCycle() + 1, arguments)).get(out().firstCycle());
  }

  /** The output in each cycle after a reset. */
  List<Long> run(List<long[]> cycles) {
    List<Long> outputs = run(flat, cycles);
    assertThat(run(nested, cycles)).isEqualTo(outputs);
    return outputs;
  }

  /** Compares with a function on every input if they are few, and else on seeded random ones. */
  void assertComputes(ToLongFunction<long[]> expected) {
    List<Integer> widths =
        flat.types().subList(0, flat.types().size() - 1).stream()
            .map(port -> port.bits().size())
            .toList();
    int bits = widths.stream().mapToInt(Integer::intValue).sum();
    Random random = new Random(1);
    for (long trial = 0; trial < (bits <= 10 ? 1 << bits : 200); trial++) {
      long rest = bits <= 10 ? trial : random.nextLong();
      long[] arguments = new long[widths.size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = rest & ((1L << widths.get(i)) - 1);
        rest >>>= widths.get(i);
      }
      assertThat(of(arguments))
          .as("for %s", Arrays.toString(arguments))
          .isEqualTo(expected.applyAsLong(arguments) & ((1L << out().bits().size()) - 1));
    }
  }

  private List<Long> run(Alics.Result result, List<long[]> cycles) {
    Logic logic = result.logic();
    Stepper stepper = new Stepper(logic);
    if (logic.isSequential()) {
      // Inputs that are wrong during the reset must leave no trace.
      long[] high = new long[logic.inputs().size()];
      Arrays.fill(high, 1);
      stepper.step(high);
    }
    List<Long> outputs = new ArrayList<>();
    for (long[] arguments : cycles) {
      long[] inputs = new long[logic.inputs().size()];
      int at = 0;
      for (int i = 0; i < arguments.length; i++) {
        for (int bit = result.types().get(i).bits().size() - 1; bit >= 0; bit--) {
          inputs[at++] = arguments[i] >> bit & 1;
        }
      }
      outputs.add(
          Arrays.stream(stepper.step(inputs)).reduce(0, (number, bit) -> number << 1 | (bit & 1)));
    }
    return outputs;
  }
}
