package dev.maskbook.flow.frontend;

import dev.maskbook.adders.Adder;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.aiger.AigerReader;
import dev.maskbook.library.Library;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** What a spec was made from, as plain data that can be hashed, or sent to another machine. */
public sealed interface SpecData {
  Spec open(Monitor monitor);

  /** A text in the format of a suffix. */
  record Text(String suffix, Source source, String name) implements SpecData {
    @Override
    public Spec open(Monitor monitor) {
      return Frontend.open(source, suffix, name);
    }
  }

  /** An AIGER file, whose bytes are in Base64. */
  record AigerFile(String file, String bytes, String name) implements SpecData {
    @Override
    public Spec open(Monitor monitor) {
      byte[] content = Base64.getDecoder().decode(bytes);
      return new Logical(this, Spec.of(watcher -> AigerReader.read(file, content, name, watcher)));
    }
  }

  /** A generated adder. */
  record GeneratedAdder(String name, Adder.Options options, long seed) implements SpecData {
    @Override
    public AdderSpec open(Monitor monitor) {
      return new AdderSpec(Adder.of(name, options, seed, monitor), List.of(), this);
    }
  }

  /** A spec that is plain data as it stands. */
  record Itself(Spec spec) implements SpecData {
    @Override
    public Spec open(Monitor monitor) {
      return spec;
    }
  }

  /** A spec of logic that remembers what it was made from. */
  record Logical(SpecData origin, Spec.OfLogic spec) implements Spec.OfLogic {
    @Override
    public LogicReader reader(Settings settings, Library library) {
      return spec.reader(settings, library);
    }
  }

  /** Nothing for masks, and for logic that a program built. */
  static Optional<SpecData> of(Spec spec) {
    if (spec instanceof Logical logical) {
      return Optional.of(logical.origin());
    } else if (spec instanceof AdderSpec adder) {
      return Optional.of(adder.origin());
    } else if (spec instanceof IsaSpec isa) {
      return Optional.of(isa.origin());
    }
    return spec instanceof VerilogSpec
            || spec instanceof Spec.OfCircuit
            || spec instanceof Spec.OfSticks
        ? Optional.of(new Itself(spec))
        : Optional.empty();
  }
}
