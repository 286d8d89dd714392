package dev.maskbook.cli;

import dev.maskbook.flow.Floorplanning;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.style.LayoutStyles;
import java.util.Iterator;
import picocli.CommandLine.Option;

/** The options that decide which transistors are drawn for some gates. */
public final class StyleOptions {
  @Option(
      names = "--style",
      paramLabel = "S",
      completionCandidates = Names.class,
      description =
          "The layout style: ${COMPLETION-CANDIDATES}. The default is the densest that the"
              + " technology allows, and datapath for an instruction set.")
  private String style = Settings.DEFAULT.style();

  @Option(
      names = "--fanout",
      paramLabel = "N",
      description = "Nets with more gates get a tree of buffers (default 16; 0 for none).")
  private int fanout = Floorplanning.DEFAULT.fanout();

  /** For the help. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return LayoutStyles.names().iterator();
    }
  }

  public Settings applyTo(Settings before) {
    return before.withStyle(style).withFloorplanning(before.floorplanning().withFanout(fanout));
  }
}
