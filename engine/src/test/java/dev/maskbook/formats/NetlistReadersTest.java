package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.aiger.AigerReader;
import dev.maskbook.formats.bench.BenchReader;
import dev.maskbook.formats.blif.BlifReader;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.formats.genlib.GenlibReader;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Stepper;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The readers of .bench, AIGER, genlib and mapped BLIF. */
class NetlistReadersTest {
  private static final String GATES =
      """
      # Two forms of one gate, and a latch
      GATE inv 1 O = a'; PIN * INV 1 999 .9 .3 1.1 .2
      GATE "ao" 3.5 O=a b + c;
        PIN c NONINV 2 999 1 0 1 0  PIN a NONINV 1 999 2 0 2 0  PIN b NONINV 1 999 3 0 3 0
      LATCH d 9 Q=D; PIN D NONINV 1 999 1 0 1 0 SEQ Q ANY RISING_EDGE CONTROL CLK 1 999 1 0 1 0
      GATE nand 2 O=!(a*b); PIN * INV 1 999 1 0.2 1 0.2
      GATE nand 2 O=!a+!b; PIN * INV 1 999 1 0.2 1 0.2
      """;

  private static Library genlib(String text) {
    return GenlibReader.read(Source.of("cells", text), "cells");
  }

  @Test
  void benchGatesComputeWhatTheyAreCalled() {
    Logic logic =
        Samples.logic(
            "bench",
            """
            INPUT(a)
            input( 2 ) # a comment
            INPUT(c)
            OUTPUT(x)
            OUTPUT(y)
            OUTPUT(z)
            x = NAND(n, 2, c)
            n = not(a)
            y = XNOR(a,2,c)
            z = NOR(a, never)
            never = gnd
            """);
    assertThat(Samples.columns(logic))
        .isEqualTo(
            Samples.columns(
                Samples.logic("eqn", "input a b c\nx = !(!a*b*c)\ny = !(a^b^c)\nz = !a")));
  }

  @ParameterizedTest
  @CsvSource({
    "bench, 'INPUT(t);OUTPUT(q);q = DFF(d);d = XOR(q, t)', 1",
    "aag, aag 5 1 1 1 3;2;4 11 4;4;10 9 7;6 2 5;8 3 4;i0 t;l0 q;o0 shown;c;made up, 1",
    "aag, aag 5 1 1 1 3;2;4 11;4;6 2 5;8 3 4;10 9 7, 2"
  })
  void latchesToggle(String format, String lines, int added) {
    Logic logic = Samples.logic(format, lines.replace(';', '\n'));
    assertThat(logic.inputs()).hasSize(1 + added);
    Stepper stepper = new Stepper(logic);
    long[] toggle = Arrays.copyOf(new long[] {1}, 1 + added);
    long first = stepper.step(toggle)[0] & 1;
    assertThat(stepper.step(toggle)[0] & 1).isEqualTo(1 - first);
    assertThat(stepper.step(new long[1 + added])[0] & 1).isEqualTo(first);
    assertThat(stepper.step(toggle)[0] & 1).isEqualTo(first);
  }

  @Test
  void readsTheBinaryAigerThatAbcWrites(@TempDir Path folder) {
    Judges.require("berkeley-abc", "berkeley-abc");
    String pla = Samples.randomPla(3, 9, 4, 60);
    Judges.write(
        folder.resolve("t.blif"), BlifWriter.write(Samples.logic("pla", pla), Samples.PROVENANCE));
    Judges.run(folder, "berkeley-abc", "-q", "read t.blif; strash; write_aiger -s t.aig");
    byte[] bytes = UserFiles.bytes(folder.resolve("t.aig"));
    assertThat(Samples.columns(AigerReader.read("t.aig", bytes, "t", Monitor.NONE).logic()))
        .isEqualTo(Samples.columns(Samples.logic("pla", pla)));
    assertThatThrownBy(
            () -> AigerReader.read("t.aig", Arrays.copyOf(bytes, 200), "t", Monitor.NONE))
        .hasMessageContainingAll("t.aig, byte", "ends among the AND gates");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "bench|INPUT(a);OUTPUT(y);y = NAN(a, a)|3|Did you mean",
        "bench|INPUT(a);OUTPUT(y);y = NOT(a, a)|3|one input",
        "bench|INPUT(a);OUTPUT(y);y = LUT 0x8 (a)|3|more than the 2 bits",
        "bench|INPUT(a);OUTPUT(y);y = DFFRSE(a, a, gnd, gnd, gnd)|3|only as ABC writes it",
        "blif|.inputs a;.outputs y;.subckt m a=y y=y;.model m;.inputs a;.outputs y;.names a y;0"
            + " 1|3|depends on itself",
        "blif|.inputs a;.outputs y;.subckt m a=a y=y;.model m;.inputs a;.outputs"
            + " y;.blackbox|3|--lib",
        "bench|INPUT(a);OUTPUT(y);y = AND(a, y)|3|depends on itself",
        "bench|INPUT(a);OUTPUT(y);y = AND(a, b|3|Expected ','",
        "aag|aag 2 1 0 1 1;2;4;4 2 4|4|depends on itself",
        "aag|aag 3 1 0 1 1;2;4;4 2 6|4|not defined",
        "aag|aag 2 1 0 1 1;2;4;2 2 2|2|defined twice",
        "aag|aag 1 1 0 1 0;2;9|3|above 3",
        "aag|aag 1 1 0 1 0 0 1;2;2;2|1|model checking",
        "aag|aag 2000000000 1 0 1 0|1|limit",
        "blif|.inputs a;.outputs y;.gate nope a=a y=y|3|has no gate 'nope'"
      })
  void mistakesAreLocated(String format, String lines, int line, String reason) {
    assertThatThrownBy(() -> Samples.logic(format, lines.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line " + line, reason);
  }

  @Test
  void anOutputThatABenchFileRepeatsIsOnePort() {
    Reading reading =
        BenchReader.read(
            Source.of("t", "INPUT(a) OUTPUT(y) OUTPUT(y) y = NOT(a)"), "t", Monitor.NONE);
    assertThat(Samples.columns(reading.logic())).containsExactly("10");
    assertThat(reading.warnings()).singleElement().asString().contains("already an output");
  }

  @Test
  void genlibGivesFunctionsAndFigures() {
    Library library = genlib(GATES);
    assertThat(library.gates())
        .extracting(GateType::name)
        .containsExactly("inv", "ao", "nand", "_const0_", "_const1_");
    GateType andOr = library.gate("ao").orElseThrow();
    assertThat(andOr.function()).isEqualTo(0xF8F8F8F8F8F8F8F8L);
    assertThat(andOr.pins()).extracting(Pin::delay).containsExactly(2.0, 3.0, 1.0);
    Pin.Arc arc = library.inverter().orElseThrow().pins().get(0).arcs().get(0);
    assertThat(arc.sense()).isEqualTo(Pin.Sense.INVERTED);
    assertThat(arc.fall().at(0, 4)).isCloseTo(1.9, Offset.offset(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a';|a;|They lack an inverter",
        "a';|a'|Expected the ';'",
        "3.5|-3|the gate's area",
        "GATE nand|GATE größe|could not carry",
        "PIN c|PIN k|no input 'k'",
        "O=!a+!b|O=a+b|another function"
      })
  void badLibrariesAreRefused(String right, String wrong, String reason) {
    assertThatThrownBy(() -> genlib(GATES.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void mappedBlifTakesItsFunctionsFromTheLibrary() {
    String blif =
        ".inputs p q r\n"
            + ".outputs y z\n"
            + ".gate nand b=r O=y a=n\n"
            + ".gate ao a=p b=q c=r O=n\n"
            + ".barbuf n z\n";
    Logic logic =
        BlifReader.read(Source.of("t", blif), "t", null, () -> genlib(GATES), Monitor.NONE).logic();
    assertThat(logic.instances()).isEmpty();
    assertThat(Samples.columns(logic))
        .isEqualTo(Samples.columns(Samples.logic("eqn", "input p q r\ny = !r\nz = p*q + r")));
  }
}
