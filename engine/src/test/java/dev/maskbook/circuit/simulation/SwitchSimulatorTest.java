package dev.maskbook.circuit.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.Simulation;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Polarity;
import dev.maskbook.testing.Devices;
import dev.maskbook.testing.Samples;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwitchSimulatorTest {
  private static String output(String ports, String parts, String values) {
    return String.join("", Devices.simulate(ports, parts, values).values("y"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          inverter              | a y     | not a y | a=0,1,x,z | 10XX
          tri-state in a table  | a e y   | not e f; p a u vdd 8; p f y u 8; n e y d 8; n a d gnd 8 | '' | Z1Z0
          stored charge         | d g y   | n g d y 4 | d=1,1,0,0,1 g=0,1,0,1,0 | Z1100
          doubtful pass         | d g y   | n g d y 4 | d=1,1,0 g=1,x,x | 11X
          weak pull-up          | a y     | p gnd y vdd 3; n a y gnd 6 | a=0,1,x | 10X
          even fight            | a y     | p gnd y vdd 8; n a y gnd 6 | a=0,1 | 1X
          series weakens        | a y     | p gnd y vdd 3; n a y i 6; n a i j 6; n a j gnd 6 | a=1 | X
          fingers add up        | a y     | p gnd y vdd 6; n a y gnd 4; n a y gnd 4 | a=1 | 0
          overridden upstream   | a y     | p gnd o vdd 3; n a o gnd 6; n vdd o y 3/40 | a=1,0 | 01
          big net charges small | s t y   | p s big vdd 200; n s y gnd 4; n t big y 4 | s=1,0,0 t=0,0,1 | 001
          shared with small     | w t y   | not w v; p v y vdd 60; n w small gnd 3; n t y small 3 | w=1,0,0 t=0,0,1 | 111
          shared with big       | w t y   | not w v; p v y vdd 3; n w big gnd 90; n t y big 3 | w=1,0,0 t=0,0,1 | 110
          shared with equal     | w t y   | not w v; p v y vdd 60; n w big gnd 60; n t y big 3 | w=1,0,0 t=0,0,1 | 11Z
          latch of two NANDs    | s r y   | p s y vdd 8; p m y vdd 8; n s y i 8; n m i gnd 8; p r m vdd 8; p y m vdd 8; n r m j 8; n y j gnd 8 | s=1,0,1,1,1,0,1 r=1,1,1,0,1,0,1 | X11001X
          """)
  void followsStrengthsAndCharges(
      String title, String ports, String parts, String values, String expected) {
    assertThat(output(ports, parts, values)).isEqualTo(expected);
  }

  @Test
  void aRingEndsInXAndSaysSo() {
    String gated = "p e a vdd 8; p y a vdd 8; n e a i 8; n y i gnd 8; not a b; not b y";
    Simulation started = Devices.simulate("e y", gated, "e=0,1,0");
    assertThat(started.values("y")).containsExactly("1", "X", "1");
    assertThat(started.notes())
        .singleElement()
        .asString()
        .startsWith("In step 1, the circuit oscillates, so y, a");

    Simulation free = Devices.simulate("y", "not y a; not a b; not b y", "");
    assertThat(free.values("y")).containsExactly("X");
    assertThat(free.notes()).singleElement().asString().contains("oscillates");

    Simulation latch = Devices.simulate("y", "not y a; not a y", "");
    assertThat(latch.values("y")).containsExactly("X");
    assertThat(latch.notes()).isEmpty();
  }

  @Test
  void aFightIsNamed() {
    assertThat(Devices.simulate("a y", "p gnd y vdd 8; n a y gnd 6", "").notes())
        .singleElement()
        .asString()
        .startsWith("In row 1, y is X: pulled both up and down");
  }

  @Test
  void aLongChainIsNoOscillation() {
    String chain =
        IntStream.range(0, 5000)
            .mapToObj(i -> "not n" + i + " n" + (i + 1))
            .collect(Collectors.joining("; "));
    Simulation run = Devices.simulate("n0 n5000", chain, "n0=0,1,x,0");
    assertThat(run.values("n5000")).containsExactly("0", "1", "X", "0");
    assertThat(run.notes()).isEmpty();
  }

  /** In a mesh of switches that only inputs control, X must stand for both of its values. */
  @Test
  void whatIsKnownBehindAnUnknownGateHoldsForBothValues() {
    List<String> nets = List.of("vdd", "gnd", "u", "v", "w", "y");
    int known = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      String parts =
          IntStream.range(0, 8)
              .mapToObj(
                  i ->
                      String.join(
                          " ",
                          random.nextBoolean() ? "n" : "p",
                          "g" + random.nextInt(4),
                          nets.get(2 + random.nextInt(4)),
                          nets.get(random.nextInt(6)),
                          String.valueOf(3 << random.nextInt(4))))
              .collect(Collectors.joining(";"));
      Circuit circuit = Devices.of("g0 g1 g2 g3 u v w y", parts);
      SwitchSimulator before = new SwitchSimulator(circuit, Samples.SCN3ME, Monitor.NONE);
      for (int step = 0; step < 3; step++) {
        IntStream.range(0, 4).forEach(gate -> before.set(gate, random.nextBoolean()));
        before.settle();
      }
      before.set(1, random.nextBoolean());
      List<SwitchSimulator> after =
          Stream.of(State.X, State.ZERO, State.ONE)
              .map(
                  state -> {
                    SwitchSimulator copy = before.copy();
                    copy.set(0, state);
                    assertThat(copy.settle()).isTrue();
                    return copy;
                  })
              .toList();
      for (int net = 4; net < 8; net++) {
        if (after.get(0).get(net).isKnown()) {
          known++;
          assertThat(List.of(after.get(1).get(net), after.get(2).get(net)))
              .as(parts)
              .containsOnly(after.get(0).get(net));
        }
      }
    }
    assertThat(known).isGreaterThan(1500);
  }

  @Test
  void refusesACircuitWithoutItsSupply() {
    Circuit circuit =
        new Circuit(
            "bare",
            List.of(),
            List.of(Name.of("a"), Name.of("b")),
            List.of(new Transistor("m", Polarity.N, 0, 0, 1, 900, 600)),
            List.of());
    assertThatThrownBy(() -> new SwitchSimulator(circuit, Samples.SCN3ME, Monitor.NONE))
        .hasMessageContaining("no net is labelled gnd");
  }
}
