package dev.maskbook.formats.topolog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.simulation.SwitchSimulator;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Role;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologLanguageTest {
  private static Circuit circuit(String text) {
    return Samples.topolog(text, Settings.DEFAULT).circuit();
  }

  private static List<String> ports(Circuit circuit, Port.Direction direction) {
    return circuit.ports().stream()
        .filter(port -> port.direction() == direction)
        .map(Port::label)
        .toList();
  }

  /** A circuit in the simulator, by the names of its ports. */
  private record Bench(Circuit circuit, SwitchSimulator simulator) {
    static Bench of(String text) {
      Circuit circuit = TopologLanguageTest.circuit(text);
      return new Bench(circuit, new SwitchSimulator(circuit, Samples.SCN3ME, Monitor.NONE));
    }

    /** Sets ports to the bits of a number, the first to the lowest. */
    Bench set(String labels, int bits) {
      List<String> ports = List.of(labels.split(" ", -1));
      IntStream.range(0, ports.size())
          .forEach(i -> simulator.set(circuit.port(ports.get(i)), (bits >> i & 1) == 1));
      assertThat(simulator.settle()).isTrue();
      return this;
    }

    int get(String labels) {
      List<State> states =
          Arrays.stream(labels.split(" ", -1))
              .map(label -> simulator.get(circuit.port(label)))
              .toList();
      assertThat(states).isSubsetOf(State.ZERO, State.ONE);
      return IntStream.range(0, states.size())
          .map(i -> states.get(i) == State.ONE ? 1 << i : 0)
          .sum();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rippleAdder(3, a, b, ci, s, co).",
        """
        add([], [], C, [], C).
        add([A|As], [B|Bs], In, [S|Ss], Out) :- fullAdder(A, B, In, S, Next), add(As, Bs, Next, Ss, Out).
        add([a(0), a(1), a(2)], [b(0), b(1), b(2)], ci, [s(0), s(1), s(2)], co).
        """,
        """
        add(N, In, Out) :-
            bit(C, 0) = compl(Low), Low = compl(In),
            forall(between(1, N, I), fullAdder(a(I - 1), b(I - 1), bit(C, I - 1), s(I - 1), bit(C, I))),
            buffer(bit(C, N), Out).
        add(3, ci, co).
        """
      })
  void modulesRecurseAndLoop(String text) {
    Bench adder = Bench.of("use(standard).\n" + text);
    assertThat(ports(adder.circuit(), Port.Direction.OUTPUT))
        .containsExactlyInAnyOrder("s[0]", "s[1]", "s[2]", "co");
    for (int bits = 0; bits < 128; bits++) {
      assertThat(adder.set("a[0] a[1] a[2] b[0] b[1] b[2] ci", bits).get("s[0] s[1] s[2] co"))
          .isEqualTo((bits & 7) + (bits >> 3 & 7) + (bits >> 6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          inv(a, y)                   | a     | 10
          buffer(a, y)                | a     | 01
          nand([a, b, c], y)          | a b c | 11111110
          nor([a, b], y)              | a b   | 1000
          xor(a, b, y)                | a b   | 0110
          xnor(a, b, y)               | a b   | 1001
          mux2(a, b, s, y)            | a b s | 01010011
          transmissionMux(a, b, s, y) | a b s | 01010011
          decoder2(a, s, y, _)        | a s   | 0100
          decoder2(a, s, _, y)        | a s   | 0001
          """)
  void theStandardLibraryComputesItsFunctions(String call, String inputs, String column) {
    Bench bench = Bench.of("use(standard). " + call + ".");
    assertThat(ports(bench.circuit(), Port.Direction.OUTPUT)).containsExactly("y");
    for (int bits = 0; bits < column.length(); bits++) {
      assertThat(bench.set(inputs, bits).get("y")).isEqualTo(column.charAt(bits) - '0');
    }
  }

  @Test
  void aRegisterTakesItsInputAtTheRisingEdge() {
    Bench bench = Bench.of("use(standard). register(2, d, clock, q).");
    assertThat(bench.set("d[0] d[1] clock", 2).set("clock", 1).get("q[0] q[1]")).isEqualTo(2);
    assertThat(bench.set("d[0] d[1]", 1).set("clock", 0).get("q[0] q[1]")).isEqualTo(2);
    assertThat(bench.set("clock", 1).get("q[0] q[1]")).isEqualTo(1);
  }

  @Test
  void aDominoGatePrechargesAndThenEvaluatesOnce() {
    Bench bench = Bench.of("y = domino(and(a, or(b, c)), clock).");
    assertThat(bench.circuit().transistors()).hasSize(7);
    assertThat(bench.set("a b c clock", 0b0011).get("y")).isZero();
    assertThat(bench.set("clock", 1).get("y")).isOne();
    assertThat(bench.set("b", 0).get("y")).isOne();
    assertThat(bench.set("clock", 0).set("clock", 1).get("y")).isZero();
  }

  @Test
  void theNotationOfThePaperIsRead() {
    Bench bench =
        Bench.of(
            """
            gate([A, B], [Y], Block) :-
                buildBlock(Inner = aoi(and(A, B)), First),
                buildBlock(Y = aoi(Inner), Second),
                buildCompositeBlock([First, Second], Block).
            gate([a, b], [y]).
            top(y). bottom(a). pairedSignals(a, y). mirror.
            """);
    assertThat(IntStream.range(0, 4).map(bits -> bench.set("a b", bits).get("y")))
        .containsExactly(0, 0, 0, 1);
    assertThat(bench.circuit().nets()).extracting(Name::text).contains("gate.1/Inner");
  }

  @Test
  void aLibraryIsFoundBesideItsUserAndReadOnce(@TempDir Path folder) {
    Judges.write(
        folder.resolve("parts/own.topo"), "use(other).\ntwice(A, Y) :- once(A, N), once(N, Y).");
    Judges.write(folder.resolve("parts/other.topo"), "use(own).\nonce(A, Y) :- Y = pass(vdd, A).");
    Path spec = Judges.write(folder.resolve("main.topo"), "use('parts/own').\ntwice(a, y).");
    assertThatThrownBy(() -> Design.read(spec).circuit())
        .hasMessageContainingAll(
            "other.topo, line 2, column 24", "wrong supply", "main.topo, line 2");
    Judges.write(spec, "use('parts/own').\nonce(A, Y) :- Y = compl(A).\ntwice(a, y).");
    assertThat(Design.read(spec).circuit().transistors()).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows", "channels"})
  void aGivenOrderReachesTheMasks(String style) {
    Design design =
        Samples.topolog(
            "y = compl(or(and(a, b), and(c, d))). order(y, [a, c, b, d]).",
            Settings.DEFAULT.withStyle(style));
    assertThat(design.eulerPaths()).singleElement().hasToString("y: a c | b d");
    Region poly = design.masks().region(Role.POLY).and(design.masks().region(Role.ACTIVE));
    assertThat(
            Stream.of("a", "b", "c", "d")
                .sorted(
                    Comparator.comparingInt(
                        gate ->
                            design
                                .shapes(List.of(design.circuit().port(gate)))
                                .and(poly)
                                .bounds()
                                .centre()
                                .x()))
                .collect(Collectors.joining()))
        .isIn("acbd", "dbca");
  }

  @Test
  void sizesAndCapitalsAndOwnInverters() {
    Circuit circuit = circuit("T = compl(S). Y = transmit(A, S). size(Y, 4.5, 2 * 4).");
    assertThat(ports(circuit, Port.Direction.OUTPUT)).containsExactly("Y");
    assertThat(circuit.transistors())
        .extracting(device -> device.name() + " " + Samples.SCN3ME.number(device.widthNm()))
        .containsExactly("T/p1 3", "T/n1 3", "Y/n1 4.5", "Y/p1 8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          y = pass(vdd, s).                                    # 1, column 10 # wrong supply
          gnd = compl(a).                                      # 1, column 1  # is a supply
          y = domino(a, vdd).                                  # 1, column 15 # is a supply
          y = pass(y, s).                                      # 1, column 10 # to itself
          y = compl(not(or(a, b))).                            # 1, column 11 # not 'not'
          y = compl(and([])).                                  # 1, column 11 # at least one signal
          y = compl(a(0 - 1)).                                 # 1, column 13 # negative
          y = compl(a(1 // 0)).                                # 1, column 13 # divides by zero
          y = a.                                               # 1, column 5  # not a kind of block
          y = compl(and(a, b)).~order(y, [a, a]).              # 2, column 10 # [a, b]
          y = pass(a, s).~order(y, [s]).                       # 2, column 7  # Only the output of a compl
          sum = compl(a).~size(sun, 4, 4).                     # 2, column 6  # Did you mean 'sum'?
          y = compl(a).~size(y, 4, 2).                         # 2, column 12 # from 3 to
          y = compl(a).~rows(2).                               # 2, column 1  # more rows than cells
          y = compl(a). left(a).~pairedSignals(a, y).          # 2, column 1  # top edge
          y = compl(a). feed(a).~pairedSignals(a, y).          # 2, column 1  # already paired
          use(standart).                                       # 1, column 5  # Did you mean 'standard'?
          use(standard).~mux(a, b, s, y).                      # 2, column 1  # Did you mean 'mux2'?
          use(standard).~xor(a, y).                            # 2, column 1  # only xor/3
          use(standard).~xor(A, B, Y).                         # 2, column 1  # lower case
          use(standard).~register(0, d, c, q).                 # 2, column 1  # No clause of register/4
          use(standard).~register(n, d, c, q).                 # 2, column 10 # Expected a number
          m(A, Y) :- Y = compl(and(A, B)).~m(a, y).            # 1, column 29 # Nothing drives 'm.1/B'
          m(A) :- m(A).~m(a).                                  # 1, column 9  # recursion
          m(A) :- m(and(A, A)).~m(a).                          # 1, column    # hold at one time
          m(A, [A]) :- y = compl(A).~n :- m(X, X).~n.          # 1, column    # hold itself
          forall(between(1, 999999999, I), true).              # 1, column    # turns of all loops
          feed(A) :- y = compl(A).                             # 1, column 1  # cannot be called
          """)
  void locatesMistakes(String text, String place, String message) {
    assertThatThrownBy(() -> circuit(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line " + place, message);
  }
}
