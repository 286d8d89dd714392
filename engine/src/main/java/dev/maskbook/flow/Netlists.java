package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.spice.SpiceReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.run.Monitor;
import java.nio.file.Path;

/** SPICE netlists, which can be simulated and compared with masks although they are no designs. */
public final class Netlists {
  private Netlists() {}

  /** Whether a file's suffix is that of a netlist. */
  public static boolean isNetlist(Path file) {
    return SpiceReader.SUFFIXES.contains(UserFiles.suffix(file));
  }

  /** The subcircuit that the settings name as the top, or else the one that no other uses. */
  public static Circuit read(Path file, Settings settings, Monitor monitor) {
    return SpiceReader.read(
        UserFiles.text(file),
        settings.top().orElse(null),
        TechnologyReader.named(settings.tech()),
        monitor);
  }
}
