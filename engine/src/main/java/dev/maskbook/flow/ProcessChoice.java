package dev.maskbook.flow;

import dev.maskbook.flow.fit.Refit;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.pdk.FoundryLibrary;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.library.Library;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.OperatingPoint;
import dev.maskbook.technology.Technology;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The part of the {@link Settings} that names the process, the gates and the conditions. What is
 * null is as the process has it.
 */
record ProcessChoice(
    String tech,
    String lib,
    @Nullable String pdk,
    @Nullable String corner,
    @Nullable Double supplyV,
    @Nullable Double temperatureC) {
  static final ProcessChoice DEFAULT =
      new ProcessChoice(TechnologyReader.DEFAULT, LibraryReader.DEFAULT, null, null, null, null);

  ProcessChoice withTech(String other) {
    return new ProcessChoice(other, lib, pdk, corner, supplyV, temperatureC);
  }

  ProcessChoice withLib(String other) {
    return new ProcessChoice(tech, other, pdk, corner, supplyV, temperatureC);
  }

  ProcessChoice withPdk(@Nullable String other) {
    return new ProcessChoice(tech, lib, other, corner, supplyV, temperatureC);
  }

  ProcessChoice withCorner(@Nullable String other) {
    return new ProcessChoice(tech, lib, pdk, other, supplyV, temperatureC);
  }

  ProcessChoice withSupply(double volts) {
    OperatingPoint.requireSupply(volts);
    return new ProcessChoice(tech, lib, pdk, corner, volts, temperatureC);
  }

  ProcessChoice withTemperature(double degreesC) {
    OperatingPoint.requireTemperature(degreesC);
    return new ProcessChoice(tech, lib, pdk, corner, supplyV, degreesC);
  }

  Library library(Technology technology) {
    return LibraryReader.named(lib, pdk, technology);
  }

  Optional<FoundryLibrary> foundry() {
    return LibraryReader.foundry(lib, pdk);
  }

  Technology fitted() {
    return Refit.of(asRead());
  }

  Technology asRead() {
    Technology read = TechnologyReader.named(tech, corner, pdk);
    if (supplyV == null && temperatureC == null) {
      return read;
    }
    if (foundry().isPresent()) {
      throw new InputException(
          "The tables of %s hold at its own corners, so --supply and --temperature do not apply."
              .formatted(lib));
    }
    return Refit.moved(read, supplyV, temperatureC);
  }

  /** The options for the conditions that were given, each after a blank. */
  String conditions() {
    return (corner == null ? "" : " --corner " + corner)
        + (supplyV == null ? "" : " --supply " + supplyV)
        + (temperatureC == null ? "" : " --temperature " + temperatureC);
  }
}
