package dev.maskbook.flow;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.maskbook.formats.Authorship;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.pla.PlaReader;
import dev.maskbook.formats.pla.PlaWriter;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Plural;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A spec in two levels of logic, before and after minimising. The second table is proved to meet
 * the first. Registers are cut open: their values are the last inputs, their next values the last
 * outputs.
 *
 * @param codes for a state machine, the code of each state
 */
public record Minimization(
    Table given, Table minimized, Map<String, String> codes, List<Diagnostic> warnings, long seed) {

  /** Minimises a spec file of any kind that gives logic. */
  public static Minimization of(Path file, Settings settings, Monitor monitor) {
    String name = UserFiles.stem(file);
    if (!UserFiles.suffix(file).equals("pla")) {
      return Design.read(file, name, settings).watchedBy(monitor).minimize();
    }
    // A table needs neither a technology nor a network, which would take longer than minimising.
    PlaReader.Result read = PlaReader.table(UserFiles.text(file), name, monitor);
    Minimiser.Options options = Minimiser.Options.DEFAULT.withSeed(settings.seed());
    Table minimized = read.table().minimised(options, monitor);
    return new Minimization(read.table(), minimized, Map.of(), read.warnings(), settings.seed());
  }

  /** The minimised cover. */
  public Cover cover() {
    return minimized.cover();
  }

  public int terms() {
    return cover().terms();
  }

  /** The minimised table as a PLA file, one cube on each line. */
  public String toPla() {
    List<String> comments =
        new ArrayList<>(
            List.of("Maskbook " + Version.number() + ", seed " + seed + Authorship.BLANK));
    codes.forEach((state, code) -> comments.add("state " + state + " is " + code));
    return new String(
        Authorship.sealed(PlaWriter.write(minimized, comments).getBytes(UTF_8)), UTF_8);
  }

  /** Writes {@link #toPla}, whole or not at all. */
  public void write(Path file, Overwrite overwrite) {
    overwrite.write(file, toPla());
  }

  @Override
  public String toString() {
    return "%s, minimised to %s with %s and %s"
        .formatted(
            given,
            Plural.of(terms(), "term"),
            Plural.of(cover().literals(), "literal"),
            Plural.of(cover().connections(), "connection"));
  }
}
