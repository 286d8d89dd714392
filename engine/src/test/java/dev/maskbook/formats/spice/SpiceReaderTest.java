package dev.maskbook.formats.spice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.masks.Lvs;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Devices;
import dev.maskbook.testing.ReaderContract;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpiceReaderTest extends ReaderContract {
  private static final String DECK =
      """
      My buffer
      .OPTION scale=0.3e-6
      .model down NMOS(level=1)
      .model up pmos level=1
      .global VDD!
      .SUBCKT Inv in out
      Mp out in VDD! well up W = 6 L=2 m=2 ; two fingers
      Mn out in 0 0 down
      * its size
      + w=6, l=2
      C1 out 0 5f
      .ENDS Inv
      .subckt buffer a y vss
      X1 a first inv
      X2 FIRST y INV
      .ends
      V1 a 0 5
      .end
      """;

  @Override
  protected String suffix() {
    return "sp";
  }

  @Override
  protected String sample() {
    return DECK;
  }

  @Override
  protected String commented(String words) {
    return "* " + words + "\n" + DECK;
  }

  @Override
  protected Object read(Path file) {
    Circuit circuit = SpiceReader.read(UserFiles.text(file), null, Samples.SCN3ME, Monitor.NONE);
    return SpiceWriter.write(circuit, Samples.SCN3ME, Samples.PROVENANCE);
  }

  @Test
  void subcircuitsThatDoubleAreRefusedBeforeTheyAreMade() {
    String deck =
        IntStream.range(0, 90)
            .mapToObj(i -> ".subckt s%d a / X1 a s%d / X2 a s%2$d / .ends / ".formatted(i, i + 1))
            .collect(Collectors.joining());
    assertThatThrownBy(() -> read(deck)).hasMessageContaining("limit of 4,000,000 terminals");
  }

  private static Circuit read(String text) {
    return SpiceReader.read(
        Source.of("deck", text.replace(" / ", "\n")), null, Samples.SCN3ME, Monitor.NONE);
  }

  @Test
  void readsBackWhatWeWrite() {
    Design design = Design.equations("adder", Samples.FULL_ADDER);
    Circuit read = read(SpiceWriter.write(design.circuit(), Samples.SCN3ME, Samples.PROVENANCE));
    assertThat(Lvs.of(read, design.circuit(), Monitor.NONE).differences()).isEmpty();
  }

  @Test
  void flattensADeckAsPeopleWriteIt() {
    Circuit read = read(DECK);
    assertThat(read.name()).isEqualTo("buffer");
    assertThat(Lvs.of(read, Devices.of("a y", "not a m; not m y"), Monitor.NONE).differences())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          M1 a b c d nfet                                  | column 1: The first line of a deck is its title
          * nothing                                        | no transistor and no .subckt
          t / M1 a a 0 0 nfet / V1 a b 0                   | line 3, column 1: Only transistors
          t / .param k = 1 + 2                             | line 2, column 14: Expected NAME=VALUE
          t / .if (1) / .param k=1 / .endif                | line 3, column 1: ngspice reads a .param
          t / .if (1) / M1 a a 0 0 nfet                    | line 2, column 1: This branch has no .endif
          t / .else                                        | belongs to no .if
          t / .param a={b} b={a} / M1 a a 0 0 nfet w={a}   | depends on itself
          t / .func f(x) {f(x)} / M1 a a 0 0 nfet w={f(1)} | levels of nesting
          t / M1 a a 0 0 nfet w={1u/0}                     | no finite value
          t / M1 a a 0 0 nfet w={(-2)**2*1u}               | power of a negative number
          t / M1 a a 0 0 nfet w=-1u                        | Expected a positive number
          .subckt s a / .include more.sp / .ends           | line 2, column 1: This file may hold parts
          t / .inc up.sp / .model n nmos / M1 y a 0 0 n    | line 2, column 1: No model is missing
          .inc all.sp / .subckt s a / M1 a a vdd vdd pfet / .ends / X1 a s | inner vdd floats unless
          t / .inc cells.sp / X1 a y vdd 0 inv_nmos        | 'inv_nmos' is no subcircuit
          .subckt s a / M1 a a 0 0 nfet m=2 / .ends / X1 a s m=2 | Give m in one place
          .subckt s a / M1 a a 0 0 nfet                    | line 1, column 1: This subcircuit has no .ends
          .subckt s a / R1 a 0 1k / .ends                  | line 2, column 1: Only transistors
          .subckt s a / M1 a a 0 nfet / .ends              | drain, gate, source and body
          .subckt s a / M1 a a 0 0 fet / .ends             | no .model says
          .subckt s a / M1 a a 0 0 nfet w=4 / .ends        | column 19: A size must be
          .subckt s a / M1 a a 0 0 nfet w={k} / .ends      | No .param defines 'k'
          .subckt s a A / .ends                            | listed twice
          .subckt s a / .ends / .subckt t a / .ends        | Known: s, t
          .subckt s a / X1 a t / .ends / .subckt t a b / .ends | t has 2 ports, not 1
          .subckt s a / X1 a t / .ends / .subckt t a / X1 a t / .ends | t contains itself
          .subckt s a / X1 a s / .ends                     | s contains itself
          .subckt s a / M1 a a 0 0 nfet m=1e30 / .ends     | passes the limit
          """)
  void placesMistakes(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
