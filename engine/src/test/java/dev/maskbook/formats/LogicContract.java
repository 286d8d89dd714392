package dev.maskbook.formats;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.testing.ReaderContract;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;

/**
 * The contract of a reader of logic, which is reached as a user reaches it: by the file's suffix.
 */
public abstract class LogicContract extends ReaderContract {
  @Override
  protected Object read(Path file) {
    Design design = Design.read(file, "sample", Settings.DEFAULT);
    return List.of(
        design.logic().ports().stream().map(port -> port.name().text()).toList(),
        BlifWriter.write(design.logic(), Samples.PROVENANCE),
        design.warnings().stream().map(Diagnostic::message).toList());
  }
}
