package dev.maskbook.magics;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.export.Export;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;

/** The names within a design, for completion. There are none if they would take long to compute. */
final class DesignNames {
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final Optional<Design> design;

  DesignNames(Optional<Design> design) {
    this.design = design;
  }

  Stream<String> inputs() {
    return portsBut(Port.Direction.OUTPUT);
  }

  Stream<String> outputs() {
    return portsBut(Port.Direction.INPUT);
  }

  Stream<String> ports() {
    return portsBut(Port.Direction.SUPPLY);
  }

  /** Those of the transistors. */
  Stream<String> nets() {
    return of(known -> known.circuit().nets().stream().map(Name::text));
  }

  /** Those of the first level that the design has. */
  Stream<String> signals() {
    return design.filter(known -> known.has(Level.LOGIC)).isEmpty()
        ? nets()
        : of(known -> known.logic().signals().stream().map(signal -> signal.name().text()));
  }

  Stream<String> transistors() {
    return of(known -> known.circuit().transistors().stream().map(Transistor::name));
  }

  Stream<String> instances() {
    return of(known -> known.circuit().instances().stream().map(each -> each.path().toString()));
  }

  Stream<String> cells() {
    return of(known -> known.masks().cells().stream().map(MaskCell::name));
  }

  Stream<String> formats() {
    return of(known -> Export.offered(known).stream());
  }

  /** The name of a bus comes before those of its bits. */
  static Stream<String> withBuses(Stream<String> bits) {
    return bits.flatMap(bit -> Stream.of(bit.replaceFirst("\\[-?\\d+]$", ""), bit));
  }

  private Stream<String> portsBut(Port.Direction other) {
    return of(
        known ->
            (known.has(Level.LOGIC) ? known.logic().ports() : known.circuit().ports())
                .stream()
                    .filter(
                        port -> !List.of(other, Port.Direction.SUPPLY).contains(port.direction()))
                    .map(port -> port.name().text()));
  }

  private Stream<String> of(Function<Design, Stream<String>> names) {
    long start = System.nanoTime();
    Monitor impatient =
        new Monitor() {
          @Override
          public void show(String task, double fraction) {}

          @Override
          public boolean isCancelled() {
            return System.nanoTime() - start > PATIENCE.toNanos();
          }
        };
    try {
      return design.map(known -> names.apply(known.watchedBy(impatient))).orElseGet(Stream::empty);
    } catch (CancellationException | InputException unavailable) {
      return Stream.empty();
    }
  }
}
