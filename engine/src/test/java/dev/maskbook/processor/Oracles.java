package dev.maskbook.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.verilog.TestBenchWriter;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs programs in SWI-Prolog and in Icarus Verilog. */
final class Oracles {
  private static final Pattern FACT = Pattern.compile("(?m)^mem\\((-?\\d+), (-?\\d+)\\)\\.$");

  private Oracles() {}

  static Design design(String spec, Settings settings) {
    return Design.parse(Source.of("machine", spec), "pl", settings);
  }

  /**
   * Every level but the masks, the machine as Prolog over registers, and Icarus leave what
   * SWI-Prolog leaves.
   */
  static void assertAgreement(Design design, String spec, String program, Path folder) {
    Map<Long, Long> expected = prolog(spec, program, folder);
    assertThat(expected).isNotEmpty();
    for (String level : List.of("spec", "transfers", "gates")) {
      Run run = design.run(program, level);
      assertThat(run.memory()).as(level).isEqualTo(expected);
      assertThat(run.halted()).as(run.toString()).isTrue();
    }
    assertThat(prolog(design.processor().registerProlog(), program, folder)).isEqualTo(expected);
    Program assembled = design.processor().assemble(Source.of("program", program), Monitor.NONE);
    assertThat(facts(icarus(design, assembled, folder))).isEqualTo(expected);
  }

  static Map<Long, Long> prolog(String spec, String program, Path folder) {
    Judges.require("swipl", "swi-prolog-nox");
    Judges.write(
        folder.resolve("machine.pl"),
        ":- dynamic mem/2, mem/3, mem/4, mem/5.\n" + spec + "\n" + program + "\n");
    Judges.Run run =
        Judges.run(
            folder,
            "swipl",
            "-q",
            "-f",
            "none",
            "-g",
            "style_check(-singleton), style_check(-discontiguous), load_files(machine, []),"
                + " ignore(main), forall(mem(A, V), format('mem(~d, ~d).~n', [A, V]))",
            "-t",
            "halt");
    assertThat(run.output()).doesNotContain("ERROR");
    return facts(run.output());
  }

  /** What the exported Verilog and its test bench print. */
  static String icarus(Design design, Program program, Path folder, String... arguments) {
    Judges.require("iverilog", "iverilog");
    Provenance provenance = Samples.PROVENANCE;
    Judges.write(folder.resolve("chip.v"), VerilogWriter.write(design.gates(), provenance));
    Judges.write(
        folder.resolve("chip.vt"), TestBenchWriter.write(design.processor(), program, provenance));
    Judges.Run compiled = Judges.run(folder, "iverilog", "-o", "chip", "chip.v", "chip.vt");
    assertThat(compiled.status()).as(compiled.output()).isZero();
    return Judges.run(
            folder, Stream.concat(Stream.of("vvp", "-n", "chip"), Stream.of(arguments)).toArray())
        .output();
  }

  static Map<Long, Long> facts(String printed) {
    return FACT.matcher(printed)
        .results()
        .collect(
            Collectors.toMap(
                fact -> Long.valueOf(fact.group(1)), fact -> Long.valueOf(fact.group(2))));
  }
}
