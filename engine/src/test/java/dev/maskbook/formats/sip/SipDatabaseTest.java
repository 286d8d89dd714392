package dev.maskbook.formats.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules that query, retract and assert the elements of a cell. */
class SipDatabaseTest {
  /** As the report's Topolog writes a cell: no widths, short offsets, nodes and the grid's size. */
  private static final String INVERTER =
      """
      wire(m1, pt(0,0), pt(0,6), _, vdd). wire(m1, pt(7,0), pt(7,6), 5, vss).
      wire(m1, pt(0,2), pt(2,2), _). wire(m1, pt(5,2), pt(7,2), _, _).
      wire(p, pt(2,3), pt(5,3), _, a). wire(p, pt(3,0), pt(3,3), _, a).
      wire(m1, pt(2,4), pt(5,4), _, y). wire(m1, pt(4,4), pt(4,6), _, y).
      trans(pd, pt(2,2), pt(2,3), pt(2,4), 6, _, vdd, a, y).
      transistor(n, (5,2), (5,1 + 2), (5,4), 4, 2).
      cont(m1pd, pt(2,2), no, vdd). cont(m1pd, pt(2,4), n, y).
      cont(m1nd, pt(5,2), no, gnd). cont(m1nd, pt(5,4), e, y).
      node(3, 0, a). node(4, 6, y). node(7, 6, gnd). maxrow(7). maxcol(6).
      parameter(down, pt(5,3)).
      """;

  private static Design sip(String text) {
    return Design.parse(Source.of("spec", text), "sip", Settings.DEFAULT.withTech("scmos"));
  }

  @Test
  void whatTopologWritesMakesMasks(@TempDir Path folder) {
    Design design = sip(INVERTER);
    assertThat(design.warnings()).isEmpty();
    Judges.assertClean(
        design, folder, "cif", ".model inv\n.inputs a\n.outputs y\n.names a y\n0 1\n.end\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          :- parameter(down, G), retract(trans(T, S, G, D, _, L)), assert(trans(T, S, G, D, 20, L)).     | 6  | 20
          :- forall(retract(trans(T, S, G, D, W, L, A, B, C)), trans(T, S, G, D, 2 * W, L, A, B, C)).   | 12 | 8
          :- trans(_, _, G, _, W, L), parameter(down, G), modtsize(down, 3 * W, L).                     | 6  | 12
          :- trans(pd, _, _, _, W, L), modtsize(down, W + L, L).                                        | 6  | 8
          :- modtsize(down, 9, 2), retract(trans(nd, S, G, D, W, L)), trans(nd, S, G, D, W + 1, L).     | 6  | 10
          :- findall(W, (wire(m1, _, _, W, N), W > 3, N == gnd), [Only]), modtsize(down, Only, 2).      | 6  | 5
          :- findall(P, cont(_, P, nof, _), Ps), length(Ps, N), maxrow(R), modtsize(down, N + R, 2).    | 6  | 9
          :- (cont(m1m2, pt(4,4), nof) -> modtsize(down, 7, 2) ; true), not(cont(m1m2, _, _, _)).       | 6  | 4
          modtsize(_, W, _) :- retract(trans(pd, S, G, D, _, L)), trans(pd, S, G, D, W, L). :- modtsize(down, 9, 2). | 9 | 4
          """)
  void rulesResizeTransistors(String rules, int p, int n) {
    assertThat(sip(INVERTER + rules).circuit().transistors())
        .extracting((Transistor device) -> device.polarity() + " " + device.widthNm() / 1000)
        .containsExactlyInAnyOrder("P " + p, "N " + n);
  }

  /** Each goal sees the facts as they were when it was called, so none of these loops runs on. */
  @Test
  void theDatabaseChangesAsSwiPrologsDoes(@TempDir Path folder) {
    String program =
        """
        :- dynamic count/1, seen/1, none/1.
        count(0).
        next(N) :- retract(count(M)), N is M + 1, assertz(count(N)).
        :- forall(between(1, 4, X), (next(Y), assertz(wire(m1, pt(0, Y), pt(X, Y), 3, unk)))).
        :- forall(wire(L, _, pt(X, _), W, N), (next(Y), asserta(wire(L, pt(0, Y), pt(X, Y), W, N)))).
        :- forall((wire(_, _, pt(X, _), _, _), X > 3), retractall(wire(_, _, pt(2, _), _, _))).
        :- asserta(seen(5)), asserta(seen(6)), assertz(seen(7)), \\+ none(_).
        :- forall(seen(X), (retractall(seen(_)), next(Y), assertz(wire(m1, pt(0, Y), pt(X, Y), 3, unk)))).
        :- once(retract(wire(_, _, pt(3, _), _, _))).
        :- findall(X-Y, wire(_, _, pt(X, Y), _, _), [_-X|_]), next(Y), assertz(wire(m1, pt(0, Y), pt(X, Y), 3, unk)).
        """;
    List<String> ours =
        sip(program)
            .sticks()
            .get(0)
            .each(Sticks.Wire.class)
            .map(wire -> wire.to().x() + " " + wire.to().y())
            .toList();
    Judges.require("swipl", "swi-prolog-nox");
    Path file = Judges.write(folder.resolve("wires.pl"), program);
    String listing = "forall(wire(_, _, pt(X, Y), _, _), format('~w ~w~n', [X, Y]))";
    assertThat(ours)
        .hasSize(9)
        .containsExactlyInAnyOrderElementsOf(
            Judges.run(folder, "swipl", "-q", "-g", listing, "-t", "halt", file)
                .output()
                .lines()
                .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          :- wire(m2, pt(0,0), pt(0,6), _, vdd).           | so it is a query
          :- retract(wire(m2, _, _, _, _)).                | This goal fails
          :- retract(wire(m1, _)).                         | Write wire(Layer, From, To, Width, Net)
          :- retract(Fact).                                | Fact has no value
          node(1, 5, b).                                   | on no wire
          deep :- findall(_, deep, _). :- deep.            | levels of nesting
          """)
  void mistakesHaveALine(String line, String message) {
    assertThatThrownBy(() -> sip(INVERTER + line).sticks())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 11", message);
  }
}
