package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Run;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
  private static final String SPEC =
      """
      width(5).
      main :- run(0).
      run(Pc) :- mem(Pc, Op, X), obey(Op, X, Pc, To), run(To).
      obey(flip, X, Pc, To) :- retract(mem(X, V)), W is \\V, assert(mem(X, W)), To is Pc + 1.
      obey(jump, X, _, X).
      obey(stop, _, _, _) :- fail.
      """;

  @TempDir private Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String command, String program, Object... options) {
    out.getBuffer().setLength(0);
    Path spec = Judges.write(folder.resolve("my cpu.pl"), SPEC);
    Path memory = Judges.write(folder.resolve("program.pl"), program);
    return Main.run(
        Stream.concat(Stream.of(command, spec, "--memory", memory), Stream.of(options))
            .map(String::valueOf)
            .toList(),
        new PrintWriter(out, true),
        new PrintWriter(err, true));
  }

  @Test
  void printsTheMemoryAsFactsOrJsonAndTheExportAgrees() throws IOException {
    String program = "mem(0, flip, 3). mem(1, stop, _). mem(3, 6).";
    assertThat(run("simulate", program, "--level", "gates", "--json")).isZero();
    JsonNode result = new ObjectMapper().readTree(out.toString());
    assertThat(result.get("memory").toString()).isEqualTo("{\"3\":-7}");
    assertThat(run("simulate", program)).isZero();
    assertThat(out.toString())
        .contains("The program was ", "program.pl.")
        .startsWith("mem(3, -7).\n% Halted");
    assertThat(run("compile", program, "-o", folder)).isZero();
    Judges.require("iverilog", "iverilog");
    assertThat(Judges.run(folder, "iverilog", "-o", "cpu", "my cpu.v", "my cpu.vt").output())
        .isEmpty();
    assertThat(Judges.run(folder, "vvp", "cpu").output())
        .isEqualTo("mem(3, -7).\n% " + result.get("cycles") + " cycles\n");
    JsonNode verdict = Judges.masks(folder.resolve("my cpu.cif"), "--spice", "my cpu.spice");
    assertThat(verdict.get("clean").asBoolean()).as(verdict.toString()).isTrue();
  }

  @Test
  void transistorsGetFewerCyclesOnlyIfTheProgramNeverHalts() {
    assertThat(run("simulate", "mem(0, jump, 0).", "--level", "masks")).isOne();
    assertThat(out.toString()).contains("limit of 2000 cycles", "% 2000: s");
    Processor counter =
        Design.parse(
                Source.of(
                    "counter",
                    "width(14). main :- count(0). count(N) :- N < 3000, M is N + 1, count(M)."),
                "pl",
                Settings.DEFAULT)
            .processor();
    assertThat(counter.defaultLimit(counter.ownProgram(), "masks", Monitor.NONE))
        .isEqualTo(Run.DEFAULT_LIMIT);
  }

  @Test
  void aRunThatStopsIsAFaultAndBadOptionsAreBadInput() {
    assertThat(run("simulate", "mem(0, jump, 0).", "--level", "transfers", "--cycles", 30)).isOne();
    assertThat(out.toString()).contains("% 30: s", "limit of 30 cycles");
    assertThat(run("simulate", "mem(0, flip, 1).")).isOne();
    assertThat(out.toString()).contains("address 1, which was never written");
    assertThat(run("simulate", "", "--level", "gate")).isEqualTo(2);
    assertThat(run("simulate", "", "--units", "logic=0")).isEqualTo(2);
    assertThat(run("simulate", "", "--buses", 0)).isEqualTo(2);
    assertThat(err.toString()).contains("Did you mean 'gates'?", "can do 'xor'", "one bus");
  }
}
