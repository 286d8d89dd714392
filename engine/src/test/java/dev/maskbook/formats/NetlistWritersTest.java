package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.RandomNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetlistWritersTest {
  /**
   * Names that some format cannot carry, constants, a feed-through, equal outputs and an unused
   * input.
   */
  private static final String AWKWARD =
      """
      .inputs 0 vdd A a x(1) größe b[0] b[1] wire un;used
      .outputs y/z </script> zero one a same1 same2
      .names 0 vdd A y/z
      11- 1
      --0 1
      .names a x(1) größe </script>
      101 0
      .names zero
      .names one
      1
      .names b[0] b[1] wire same1
      1-1 1
      -10 1
      .names same1 same2
      1 1
      """;

  private static final Design DESIGN =
      Design.parse(Source.of("nand2", AWKWARD), "blif", Settings.DEFAULT);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"cif", "gds"})
  void awkwardPortsPassTheJudges(String suffix) throws IOException {
    DESIGN.export(folder);
    Judges.assertClean(DESIGN, folder, suffix, Files.readString(folder.resolve("nand2.blif")));
    assertThat(DESIGN.logic().ports())
        .extracting(Port::label)
        .containsExactly(
            "0_1",
            "vdd_1",
            "A",
            "a_1",
            "x(1)",
            "gro_e",
            "b[0]",
            "b[1]",
            "wire",
            "un_used",
            "y_z",
            "_script_",
            "zero",
            "one",
            "a_2",
            "same1",
            "same2");
  }

  @Test
  void abcProvesTheBlif() {
    Judges.require("berkeley-abc", "berkeley-abc");
    RandomNetwork network = new RandomNetwork(7, 30, 200);
    Design.equations("ours", network.equations()).export(folder, List.of("blif"));
    Judges.write(folder.resolve("theirs.blif"), network.blif());
    assertThat(Judges.run(folder, "berkeley-abc", "-c", "cec ours.blif theirs.blif").output())
        .contains("Networks are equivalent");
  }

  @Test
  void icarusRunsTheVerilog() {
    Judges.require("iverilog", "iverilog");
    DESIGN.export(folder, List.of("v"));
    Judges.write(
        folder.resolve("bench.v"),
        """
        module bench;
          reg [10:0] i;
          wire [6:0] o;
          nand2 dut (i[0], i[1], i[2], i[3], i[4], i[5], i[7:6], i[8], i[9], o[6], o[5], o[4], o[3], o[2], o[1], o[0]);
          initial for (i = 0; i < 1024; i = i + 1) #1 $display("%b", o);
        endmodule
        """);
    assertThat(Judges.run(folder, "iverilog", "-Wall", "bench.v", "nand2.v").output()).isEmpty();
    assertThat(Judges.run(folder, "vvp", "a.out").output().lines())
        .containsExactlyElementsOf(
            IntStream.range(0, 1024)
                .mapToObj(
                    pattern ->
                        RandomNetwork.evaluate(DESIGN.logic(), pattern).stream()
                            .map(bit -> bit ? "1" : "0")
                            .collect(Collectors.joining()))
                .toList());
  }

  @Test
  void ngspiceRunsTheSpiceAndConstantsReachTheRails() {
    Judges.require("ngspice", "ngspice");
    DESIGN.export(folder, List.of("spice"));
    Judges.write(
        folder.resolve("bench.sp"),
        """
        bench
        .model nfet nmos vto=0.7
        .model pfet pmos vto=-0.9
        .include nand2.spice
        Xdut s s s s 0 s 0 0 0 0 yz script zero one a same1 same2 s 0 nand2_plain
        Vs s 0 5
        .control
        op
        print nint(1000*v(yz)) nint(1000*v(script)) nint(1000*v(zero)) nint(1000*v(one))
        .endc
        .end
        """);
    assertThat(
            Judges.run(folder, "ngspice", "-b", "bench.sp")
                .output()
                .lines()
                .filter(line -> line.startsWith("nint"))
                .map(line -> Math.abs(Double.parseDouble(line.split("= ")[1]))))
        .containsExactly(5000.0, 0.0, 0.0, 5000.0);
  }

  @Test
  void thePictureAndTheLayerFileAreXml() throws Exception {
    Design named = Design.equations("<b>&", "\"</svg>\" = !a");
    for (Path file : named.export(folder, List.of("svg", "lyp"))) {
      String text =
          javax.xml.parsers.DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(file.toFile())
              .getDocumentElement()
              .getTextContent();
      assertThat(text)
          .contains(
              file.toString().endsWith("svg")
                  ? List.of("metal 1", "λ", "vdd", "_svg_")
                  : List.of("metal1", "49/0@1"));
    }
  }
}
