package dev.maskbook.flow.tile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.pdk.ProcessCorner;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.processor.Run;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whole tiles. {@code -Dmaskbook.tiles=true} adds the one that Magic judges, which takes a minute.
 */
class SubmissionTest {
  @TempDir Path folder;

  private static String text(Path file) {
    return UserFiles.text(file).text();
  }

  @Test
  void aCatalogMakesATileWithoutAPdkAndHandsInItsCells() {
    Path catalog = folder.resolve("few.yaml");
    UserFiles.write(
        catalog,
        """
        format: 2
        name: few
        gates:
          zero: [{y: "!vdd", n: 2, p: 2}]
          one: [{y: "!gnd", n: 2, p: 4}]
          inv: [{y: "!a", n: 2, p: 4}]
          nand2: [{y: "!(a*b)", n: 3, p: 4}]
        """);
    TileRequest request =
        new TileRequest(
            Optional.empty(),
            Optional.empty(),
            Optional.of(catalog.toString()),
            Optional.empty(),
            Optional.empty(),
            Map.of(),
            Optional.empty(),
            Optional.empty());
    Design gate =
        Design.equations("gate", "y = a*b").with(Settings.DEFAULT.withPdk(folder.toString()));
    Submission tile = Submission.of(gate, request);
    assertThat(tile.faults()).isEmpty();
    assertThat(tile.isInTime()).isTrue();
    tile.export(folder.resolve("out"), Overwrite.DEFAULT);
    assertThat(text(folder.resolve("out/tt_um_gate.v"))).contains("sky130_few__nand2_");
    assertThat(text(folder.resolve("out/library/sky130_few.spice")))
        .contains(".subckt diode a VPWR VGND\n.ends");
    assertThat(text(folder.resolve("out/library/sky130_few.v")))
        .contains("module sky130_few__nand2_1");
  }

  @Test
  void aProjectIsTimedAtItsOwnRateAndHandedInWithItsOwnFiles() {
    Judges.sky130A();
    Path project = folder.resolve("project");
    String info =
        """
        project: {title: Lamp, author: Someone, clock_hz: 100000000, tiles: 1x1, top_module: tt_um_lamp, source_files: [lamp.v]}
        pinout: {"ui[0]": switch}
        yaml_version: 6
        """;
    UserFiles.write(project.resolve("info.yaml"), info);
    UserFiles.write(project.resolve("LICENSE"), "Mine.\n");
    UserFiles.write(project.resolve("src/config.json"), "{\"CLOCK_PERIOD\": 15}");
    UserFiles.write(
        project.resolve("src/lamp.v"),
        """
        module tt_um_lamp(input [7:0] ui_in, output [7:0] uo_out, input [7:0] uio_in, output [7:0] uio_out, uio_oe, input ena, clk, rst_n);
          reg [2:0] count;
          always @(posedge clk or negedge rst_n) if (!rst_n) count <= 0; else count <= count + ui_in[0];
          assign uo_out = count, uio_out = uio_in, uio_oe = 8'hF0;
        endmodule
        """);
    Submission tile =
        Submission.read(List.of(project), Settings.DEFAULT, TileRequest.DEFAULT, Monitor.NONE);
    assertThat(tile.periodNs()).isEqualTo(10);
    assertThat(tile.isInTime()).isTrue();
    Path out = folder.resolve("out");
    assertThat(tile.export(out).notes()).isEmpty();
    assertThat(text(out.resolve("info.yaml"))).isEqualTo(info);
    assertThat(text(out.resolve("LICENSE"))).isEqualTo("Mine.\n");
    assertThat(out.resolve("src/lamp.v")).hasSameTextualContentAs(project.resolve("src/lamp.v"));
    assertThat(text(out.resolve("tt_um_lamp.lef")))
        .contains("SIZE 161.000 BY 111.520 ;", "PIN VPWR", "PIN VGND");

    UserFiles.write(out.resolve("docs/info.md"), "My words.\n");
    assertThat(tile.export(out).notes()).singleElement().asString().contains("info.md is yours");
    assertThat(text(out.resolve("docs/info.md"))).isEqualTo("My words.\n");
    tile.export(project);
    assertThat(text(project.resolve("info.yaml"))).isEqualTo(info);

    var masks = Simulation.Options.DEFAULT.withLevel(Level.MASKS);
    assertThat(
            Simulation.of(tile.design(), "ena=1 uio_in=0 rst_n=0,1,1,1 ui_in=1", masks)
                .numbers("uo_out"))
        .containsExactly(0L, 0L, 1L, 2L);
  }

  @Test
  void aMissedSetUpNamesTheFastestClock() {
    Judges.sky130A();
    Design parity = Design.equations("parity", "y = a ^ b ^ c ^ d");
    Submission rushed = Submission.of(parity, TileRequest.DEFAULT.withPeriod(0.8));
    assertThat(rushed.isInTime()).isFalse();
    double slackNs = (Double) rushed.design().summary().get("setup_slack_ns");
    // Three fifths of the period are the tile's own.
    double neededNs = 0.8 - slackNs / 0.6;
    assertThat(rushed.fastestPeriodNs().orElseThrow()).isBetween(neededNs, neededNs + 0.0101);
    assertThat(rushed.export(folder).notes()).hasSize(2);
    assertThat(folder.resolve("LICENSE")).doesNotExist();
  }

  private static Submission verilogTile(String text) {
    Judges.sky130A();
    return Submission.of(
        Design.parse(Source.of("m", text), "v", Settings.DEFAULT), TileRequest.DEFAULT);
  }

  @Test
  void aClockThatIsCutShortAtEveryChangeOfItsEnableIsNotSubmitted() {
    Submission tile =
        verilogTile(
            """
            module m(input clk, a, b, d, output reg q);
              reg one, other;
              always @(posedge clk) {one, other} <= {a, b};
              wire gated = clk & (one | other);
              always @(posedge gated) q <= d;
            endmodule
            """);
    assertThat(tile.faults()).singleElement().asString().contains("cut short");
    assertThatThrownBy(() -> tile.export(folder)).hasMessageContaining("No submission");
  }

  @Test
  void bothClocksOfAMultiplexerAreTimedAsOpenStaTimesThem() {
    Judges.require("sta", "opensta");
    Submission tile =
        verilogTile(
            """
            module m(input clk, rst_n, slowly, d, output reg first, second, back);
              reg half, fast;
              always @(posedge clk) {half, fast, back} <= {rst_n & ~half, d, second};
              wire chosen = slowly ? half : clk;
              always @(posedge chosen) {first, second} <= {fast, first};
            endmodule
            """);
    assertThat(tile.isInTime()).isTrue();
    tile.export(folder);
    TimingVerdict fast = tile.design().die().orElseThrow().verdicts().get(ProcessCorner.FAST);
    Endpoint race = fast.worstSetup().orElseThrow();
    assertThat(List.of(race.name(), race.launchClock(), race.captureClock()))
        .containsExactly("first_reg/D", "clk", "half");
    assertThat(race.edgesApartNs()).isZero();
    Judges.write(
        folder.resolve("time.tcl"),
        """
        read_liberty %s
        read_verilog tt_um_m.v; link_design tt_um_m; source tt_um_m.sdc; read_spef tt_um_m.spef
        puts "\n[sta::worst_slack -max] [sta::worst_slack -min]"
        """
            .formatted(
                tile.design()
                    .settings()
                    .foundry()
                    .orElseThrow()
                    .liberty()
                    .get(ProcessCorner.FAST)));
    String[] words =
        Judges.run(folder, "sta", "-no_splash", "-exit", "time.tcl").output().strip().split("\\s");
    assertThat(Double.parseDouble(words[words.length - 2])).isCloseTo(race.slackNs(), within(0.02));
    assertThat(Double.parseDouble(words[words.length - 1]))
        .isPositive()
        .isCloseTo(fast.worstHold().orElseThrow().slackNs(), within(0.02));
  }

  @Test
  @EnabledIfSystemProperty(named = "maskbook.tiles", matches = "true")
  void theTransistorsThatMagicExtractsRunTheProgramInIcarus() {
    Judges.sky130A();
    Judges.require("iverilog", "iverilog");
    String isa =
        """
        width(8).
        main :- run(0, 0).
        run(Pc, Acc) :- mem(Pc, Op, Arg), Next is Pc + 1, do(Op, Arg, Acc, New), run(Next, New).
        do(add, Arg, Acc, Sum) :- mem(Arg, Word), Sum is Acc + Word.
        do(store, Arg, Acc, Acc) :- retractall(mem(Arg, _)), assertz(mem(Arg, Acc)).
        do(stop, _, _, _) :- fail.
        mem(0, add, 1). mem(1, add, 2). mem(2, store, 2). mem(3, add, 2). mem(4, store, 3). mem(5, stop, _).
        mem(1, 40). mem(2, 13).
        """;
    Design cpu = Design.parse(Source.of("cpu", isa), "pl", Settings.DEFAULT);
    Submission.of(cpu, TileRequest.DEFAULT).export(folder);
    Judges.Run verdict =
        Judges.sky130(
            folder.resolve("tt_um_cpu.gds"),
            "--spice",
            "tt_um_cpu.spice",
            "--extract",
            "extracted.spice");
    assertThat(verdict.status()).as(verdict.output()).isZero();
    Judges.write(folder.resolve("bench.v"), bench(text(folder.resolve("extracted.spice"))));
    Judges.Run compiled = Judges.run(folder, "iverilog", "-o", "bench", "bench.v");
    assertThat(compiled.status()).as(compiled.output()).isZero();
    Run wanted = cpu.run(cpu.program(), "transfers", 1000);
    assertThat(Judges.run(folder, "vvp", "bench").output().lines().limit(3))
        .containsExactly(
            "cycles " + wanted.cycles(), "word " + wanted.word(2), "word " + wanted.word(3));
  }

  /** Each transistor is a switch, whose gate keeps its charge while nothing decides its net. */
  private static String bench(String extracted) {
    Map<String, String> nets = new LinkedHashMap<>(Map.of("vpwr", "high", "vgnd", "low"));
    UnaryOperator<String> net = node -> nets.computeIfAbsent(node, fresh -> "n" + nets.size());
    StringBuilder parts = new StringBuilder();
    for (String line : extracted.toLowerCase(Locale.ROOT).replace("\n+", " ").lines().toList()) {
      String[] card = line.split("\\s+");
      if (line.matches("x.*[np]fet_01v8.*")) {
        parts.append(
            "tranif%s (%s, %s, %s_held);\n"
                .formatted(
                    line.contains("nfet") ? 1 : 0,
                    net.apply(card[1]),
                    net.apply(card[3]),
                    net.apply(card[2])));
      } else if (line.matches("[xr].*res_generic.*")) {
        parts.append("tran (%s, %s);\n".formatted(net.apply(card[1]), net.apply(card[2])));
      }
    }
    List.of("clk", "rst_n")
        .forEach(pin -> parts.append("assign %s = %s;\n".formatted(net.apply(pin), pin)));
    for (int bit = 0; bit < 8; bit++) {
      parts.append("assign %s = word[%s];\n".formatted(net.apply("ui_in[" + bit + "]"), bit));
      parts.append("assign data[%s] = %s;\n".formatted(bit, net.apply("uo_out[" + bit + "]")));
    }
    parts.append("assign halt = %s;\n".formatted(net.apply("uio_out[0]")));
    StringBuilder wires = new StringBuilder("supply1 high, high_held; supply0 low, low_held;\n");
    nets.values().stream()
        .filter(name -> name.startsWith("n"))
        .forEach(
            name ->
                wires.append(
                    "wire N; reg N_held; always @* if (^N !== 1'bx) N_held <= #1 N;\n"
                        .replace("N", name)));
    return """
    module bench;
    reg clk, rst_n; reg [7:0] word; wire [7:0] data; wire halt; integer cycles = 0;
    task tick; begin #200 clk = 1; #200 clk = 0; #200; end endtask
    initial begin
      #1 clk = 0; rst_n = 0; word = 0; tick; rst_n = 1;
      while (halt !== 1 && cycles < 100) begin tick; cycles = cycles + 1; end
      $display("cycles %0d", cycles);
      repeat (2) begin #200 $display("word %0d", data); word = word + 1; end
      $finish(0);
    end
    """
        + wires
        + parts
        + "endmodule\n";
  }
}
