package dev.maskbook.flow;

import dev.maskbook.formats.Authorship;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.blif.MappedBlifWriter;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.Mapper;
import dev.maskbook.gates.Mapping;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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
    SynthesisProblem problem = SynthesisProblem.of(design);
    Synthesis result =
        of(
            problem,
            Mapper.Options.of(goal, effort, design.settings().seed()),
            Equivalence.Options.DEFAULT,
            design.monitor());
    return new Synthesis(
        result.gates, Stream.concat(problem.warnings().stream(), result.notes.stream()).toList());
  }

  static Synthesis of(
      SynthesisProblem problem,
      Mapper.Options options,
      Equivalence.Options budget,
      Monitor monitor) {
    Map<Mapper.Options, String> attempts = new LinkedHashMap<>();
    attempts.put(options, "");
    attempts.putIfAbsent(
        new Mapper.Options(options.mostInputs(), options.goal(), Optional.empty(), options.seed()),
        "The proof of the optimised gates ran out of budget, so the logic was mapped as it was"
            + " written.");
    attempts.putIfAbsent(
        Mapper.Options.NODE_BY_NODE,
        "The proof of the mapping ran out of budget, so each node became a gate of its own.");
    List<Diagnostic> notes = new ArrayList<>();
    for (Map.Entry<Mapper.Options, String> attempt : attempts.entrySet()) {
      if (!attempt.getValue().isEmpty()) {
        notes.add(new Diagnostic(attempt.getValue(), null));
      }
      Mapping mapping = problem.map(attempt.getKey(), monitor);
      Gates gates = mapping.gates();
      Equivalence.Result proof = mapping.prove(budget, monitor);
      if (proof.verdict() == Verdict.DIFFERENT) {
        throw new CompilerFault(
            "Synthesis changed the function of "
                + gates.name()
                + ": "
                + proof.describe(problem.logic())
                + ".");
      }
      if (proof.verdict() == Verdict.EQUIVALENT) {
        return new Synthesis(gates, notes);
      }
    }
    throw new CompilerFault("No mapping of " + problem.logic().name() + " could be proved.");
  }

  /** The netlist as BLIF, with a {@code .gate} line for each gate. */
  public String toBlif(String comment) {
    return MappedBlifWriter.write(gates, comment);
  }

  /** Writes the netlist as structural Verilog if the file ends in .v, and else as BLIF. */
  public void write(Path file, String comment) {
    write(file, comment, Overwrite.DEFAULT);
  }

  public void write(Path file, String comment, Overwrite overwrite) {
    String text =
        UserFiles.suffix(file).equals("v")
            ? VerilogWriter.netlist(gates, comment + Authorship.BLANK)
            : toBlif(comment + Authorship.BLANK);
    overwrite.write(file, text);
  }
}
