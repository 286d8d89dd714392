package dev.maskbook.alics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.source.Source;
import dev.maskbook.source.ValueType;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequencesTest {
  private static final String ADD =
      """
      FUNC add = (SEQ BIT a, b) SEQ BIT :
        FOR p, q SEQ (a, b) DO BIT c <- 0; c <- nand3(p NAND q, p NAND c, q NAND c) OUT xor3(p, q, c) OD;
      FUNC late = (SEQ BIT a) SEQ BIT : FOR p SEQ a DO BIT s <- 0; s <- p OUT s OD;
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "PISOLE,3:0,1101",
    "PISOLE,0:3,1101",
    "PISORI,3:0,1011",
    "PISORI,0:3,1011",
    "PISOLO,3:0,1011",
    "PISOLO,0:3,1101",
    "PISOHI,3:0,1101",
    "PISOHI,0:3,1011"
  })
  void aRowLeavesFromTheEndThatItsOperatorNames(String operator, String bounds, String expected) {
    Chip chip = new Chip("FUNC f = ([" + bounds + "]BIT a) SEQ BIT : " + operator + " a; f");
    assertThat(chip.out().type()).isEqualTo(new ValueType.Sequence(4, ValueType.BIT));
    assertThat(
            chip.run(Collections.nCopies(4, new long[] {0b1101})).stream()
                .map(String::valueOf)
                .collect(Collectors.joining()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"SIPOLOLE,out[1],6", "SIPOLORI,out[3],3", "SIPOHILE,out[3],6", "SIPOHIRI,out[1],3"})
  void aSequenceArrivesAtTheEndThatItsOperatorNamesAndStays(
      String operator, String leftmost, long expected) {
    Chip chip = new Chip("FUNC f = ([3]BIT a) []BIT : " + operator + " PISOLE a; f");
    assertThat(chip.out().bits()).startsWith(leftmost);
    assertThat(chip.run(Collections.nCopies(20, new long[] {0b110})).subList(3, 20))
        .containsOnly(expected);
  }

  @Test
  void sequencesThatStartLaterAreWaitedFor() {
    new Chip(
            ADD
                + "FUNC f = ([2:0]BIT a, b) [2:0]BIT : SIPOLORI add(late(late(PISOLO a)), PISOLO"
                + " b); f")
        .assertComputes(x -> x[0] + x[1]);
    new Chip(
            ADD
                + "OP + = ([]BIT a, b) []BIT : SIPOLORI add(PISORI a, PISORI b); FUNC f = ([2:0]BIT"
                + " a, b, c) [2:0]BIT : a + b + c; f")
        .assertComputes(x -> x[0] + x[1] + x[2]);
    new Chip(
            "FUNC f = ([3]BIT a, b) [3]BIT : ([]BIT r = SIPOLOLE PISOLE a; SIPOLOLE FOR v SEQ"
                + " PISOLE b DO OUT v XOR r[1] OD); f")
        .assertComputes(x -> x[1] ^ -(x[0] >> 2));
    new Chip(
            "FUNC f = ([3]BIT s, a, b) [3]BIT : SIPOLOLE IF PISOLE s THEN PISOLE a ELSE PISOLE b"
                + " FI; f")
        .assertComputes(x -> (x[0] & x[1]) | (~x[0] & x[2]));
  }

  @Test
  void aMooreMachineInAFunctionOfSingleElementsStaysInStep() {
    new Chip(
            "FUNC ever = (BIT x) BIT : FOR v SEQ x DO BIT s <- 0; s <- s OR v OUT s OD; FUNC f ="
                + " ([3:0]BIT a) [3:0]BIT : SIPOLORI ever(PISOLO a); f")
        .assertComputes(x -> x[0] | -x[0]);
  }

  @Test
  void elementsMayBeRowsAndStateMayStartFromAnInput() {
    Chip chip =
        new Chip(
            Chip.sample("ripple")
                + """
                FUNC f = ([2][2:0]BIT words; [2:0]BIT start) [2][2:0]BIT :
                  SIPOLOLE FOR w SEQ PISOLE words DO [2:0]BIT total <- start; total <- sum OF ripple_carry(total, w, 0) OUT total OD;
                f\
                """);
    chip.assertComputes(x -> (x[1] + (x[0] >> 3)) << 3 | ((x[1] + (x[0] >> 3) + x[0]) & 7));
  }

  @Test
  void assignmentsTakeEffectTogetherAndOnlyWhenTheirBranchIsChosen() {
    Chip swap =
        new Chip(
            "FUNC f = (BIT go) [2]BIT : FOR g SEQ go DO BIT a <- 1, b <- 0; IF g THEN a <- b; b <-"
                + " a FI OUT (a, b) OD; f");
    assertThat(swap.run(LongStream.of(1, 0, 1, 1, 0).mapToObj(bit -> new long[] {bit}).toList()))
        .containsExactly(2L, 1L, 1L, 2L, 1L);
    assertThat(swap.ports()).containsExactly("go", "clk", "reset", "out[1]", "out[2]");
    Chip window = new Chip("FUNC f = (SEQ BIT x) [3]BIT : SIPOLOLE x; f");
    assertThat(window.run(LongStream.of(1, 1, 0, 1, 0).mapToObj(bit -> new long[] {bit}).toList()))
        .containsExactly(0L, 1L, 3L, 6L, 5L);
  }

  private Design exported(String sample, String style) {
    Design design =
        Design.parse(
            Source.of("chip", Chip.sample(sample)), "alics", Settings.DEFAULT.withStyle(style));
    design.export(folder, List.of("v"));
    return design;
  }

  private List<Long> inIcarus(String bench) {
    Judges.require("iverilog", "iverilog");
    Judges.write(folder.resolve("bench.v"), bench);
    assertThat(Judges.run(folder, "iverilog", "bench.v", "chip.v").output()).isEmpty();
    return Judges.run(folder, "vvp", "a.out").output().lines().map(Long::valueOf).toList();
  }

  @ParameterizedTest
  @CsvSource({"moore-adder,rows", "mealy-adder,rows", "mealy-adder,tree"})
  void theSerialAddersAgreeWithIcarusInEveryCycle(String sample, String style) {
    Design design = exported(sample, style);
    Chip chip = new Chip(Chip.sample(sample));
    List<Long> expected = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      long[] arguments = {(i * 77 + 255) % 256, (i * 51 + 1) % 256};
      expected.addAll(chip.run(Collections.nCopies(12, arguments)));
      assertThat(expected).endsWith((arguments[0] + arguments[1]) % 256);
    }
    assertThat(
            inIcarus(
                """
                module bench;
                  reg clk = 0, reset; reg [7:0] a, b; wire [7:0] out; integer i;
                  chip it(.a(a), .b(b), .clk(clk), .reset(reset), .out(out));
                  initial for (i = 0; i < 20; i = i + 1) begin
                    reset = 1; #1 clk = 1; #1 clk = 0; reset = 0; a = i * 77 + 255; b = i * 51 + 1;
                    repeat (12) begin #1 $display("%0d", out); clk = 1; #1 clk = 0; end
                  end
                endmodule
                """))
        .isEqualTo(expected);
    assertThat(Simulation.of(design, "a=100 b=55").results()).containsEntry("out", "155");
  }

  @Test
  void aDetectorAgreesWithIcarusAndItsMasksAreClean() {
    Design design = exported("detector", "rows");
    long stream = 0x5ABD96D5L;
    assertThat(
            inIcarus(
                """
                module bench;
                  reg clk = 0, reset = 1, x; reg [31:0] stream = 32'h5ABD96D5; wire out; integer i;
                  chip it(.x(x), .clk(clk), .reset(reset), .out(out));
                  initial begin
                    #1 clk = 1; #1 clk = 0; reset = 0;
                    for (i = 0; i < 32; i = i + 1) begin x = stream[i]; #1 $display("%0d", out); clk = 1; #1 clk = 0; end
                  end
                endmodule
                """))
        .isEqualTo(
            IntStream.range(0, 32).mapToObj(i -> (stream << 2 >> i & 7) == 5 ? 1L : 0L).toList());
    Judges.assertClean(design, folder, "cif", null);
  }
}
