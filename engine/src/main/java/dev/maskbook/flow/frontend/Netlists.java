package dev.maskbook.flow.frontend;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.spice.SpiceReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** SPICE netlists, which can be simulated and compared with masks although they are no designs. */
public final class Netlists {
  private Netlists() {}

  /** Whether a file's suffix is that of a netlist. */
  public static boolean isNetlist(Path file) {
    return SpiceReader.SUFFIXES.contains(UserFiles.suffix(file));
  }

  /** The subcircuit that the settings name as the top, or else the one that no other uses. */
  public static Circuit read(Path file, Settings settings, Monitor monitor) {
    Technology technology = settings.technology();
    return SpiceReader.read(
            file, settings.top().orElse(null), SpiceReader::isNamed, technology, monitor)
        .knowing(LibraryReader.recognised(settings.library(technology)));
  }

  /** The same, to compare with a design's masks, whose labels are the ports if it lists none. */
  public static Circuit readAgainst(Path file, Design drawn) {
    Set<String> labels =
        drawn.check().extracted().ports().stream()
            .map(port -> port.label().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    String top = drawn.settings().top().orElse(null);
    Technology technology = drawn.settings().technology();
    return SpiceReader.read(file, top, labels::contains, technology, drawn.monitor());
  }
}
