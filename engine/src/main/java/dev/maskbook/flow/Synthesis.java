package dev.maskbook.flow;

import dev.maskbook.formats.Authorship;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.blif.MappedBlifWriter;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.Gates;
import dev.maskbook.source.Diagnostic;
import java.nio.file.Path;
import java.util.List;

/**
 * Gates that are proved to compute a spec's logic. A netlist whose proof runs out of budget is
 * given up for a plainer one, and a note says so.
 *
 * <pre>{@code
 * Design design = Design.read(Path.of("alu.pla"), "alu", Settings.DEFAULT.withLib("my.genlib"));
 * Gates gates = Synthesis.of(design, Aim.AREA, Effort.HIGH).gates();
 * }</pre>
 */
public record Synthesis(Gates gates, List<Diagnostic> notes) {
  public Synthesis {
    notes = List.copyOf(notes);
  }

  /** Synthesises a design as one flat netlist, with the library and the seed of its settings. */
  public static Synthesis of(Design design, Aim goal, Effort effort) {
    return Optimization.synthesis(design, Recipe.DEFAULT.withGoal(goal).withEffort(effort));
  }

  /** The netlist as BLIF, with a {@code .gate} line for each gate. */
  public String toBlif(String comment) {
    return MappedBlifWriter.write(gates, comment);
  }

  /** Writes the netlist as structural Verilog if the file ends in .v, and else as BLIF. */
  public void write(Path file, String comment, Overwrite overwrite) {
    String text =
        UserFiles.suffix(file).equals("v")
            ? VerilogWriter.netlist(gates, comment + Authorship.BLANK)
            : toBlif(comment + Authorship.BLANK);
    overwrite.write(file, text);
  }
}
