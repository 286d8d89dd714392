package dev.maskbook.flow.frontend;

import dev.maskbook.adders.Adder;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.prefix.PrefixReader;
import dev.maskbook.library.Library;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Source;
import java.util.List;

/** A generated or typed adder, which can be found again from its design. */
public record AdderSpec(Adder adder, List<Diagnostic> warnings, SpecData origin)
    implements Spec.OfLogic, LogicReader {
  public static AdderSpec of(String name, Source graph, Monitor monitor) {
    PrefixReader.Result read = PrefixReader.read(graph, monitor);
    return new AdderSpec(
        Adder.of(name, read.graph(), monitor),
        read.warnings(),
        new SpecData.Text("prefix", graph, name));
  }

  @Override
  public LogicReader reader(Settings settings, Library library) {
    return this;
  }

  @Override
  public Reading read(Monitor monitor) {
    return new Reading(adder.logic(), warnings);
  }
}
