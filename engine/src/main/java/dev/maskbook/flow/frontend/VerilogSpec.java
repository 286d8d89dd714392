package dev.maskbook.flow.frontend;

import dev.maskbook.formats.Reading;
import dev.maskbook.formats.yosys.VerilogReader;
import dev.maskbook.gates.Aim;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.nio.file.Path;

/** Verilog, with the options of its elaboration. */
record VerilogSpec(Source source, String name, VerilogReader.Options options)
    implements LogicReader {
  static Spec.OfLogic of(Source source, String name, Path folder) {
    return (settings, library) ->
        new VerilogSpec(
            source,
            name,
            new VerilogReader.Options(
                settings.top().orElse(null),
                settings.parameters(),
                folder,
                settings.aim() != Aim.AREA));
  }

  @Override
  public Reading read(Monitor monitor) {
    return VerilogReader.read(source, name, options, monitor);
  }
}
