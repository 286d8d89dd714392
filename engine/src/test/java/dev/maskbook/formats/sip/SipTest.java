package dev.maskbook.formats.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.layout.Layout;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SipTest {
  /** A NOR gate that lies on its side, with every form that the report's listings use. */
  private static final String NOR =
      """
      wire(m1, pt(0,0), pt(0,9), 2, vss).
      wire(m1, pt(0,1), pt(2,1), 2, vss).
      wire(m1, pt(0,7), pt(2,7), 2, unk).
      wire(m1, pt(12,0), pt(12,9), 2, vdd).
      wire(m1, pt(12,1), pt(9,1), 2, vdd).
      wire(m1, pt(2,4), pt(6,4), 2, y).
      wire(m1, pt(6,4), pt(6,9), 2, y).
      wire(m1, pt(6,7), pt(9,7), 2, y).
      wire(p, pt(9,2), pt(2,2), 2, a).
      wire(p, pt(5,0), pt(5,2), 2, a).
      wire(p, pt(9,6), pt(2,6), 5, b).
      wire(pd, pt(9,1), pt(9,7), 3, unk).
      trans(nd, pt(2,1), pt(2,2), pt(2,4), 4, 2, vss, a, y).
      transistor (nd, pt(2,7), pt(2,6), pt(2,4), 2, 2, unk, unk, unk).
      trans(pd, pt(9,1), pt(9,2), pt(9,4), 8, 2, vdd, a, unk).
      trans(pd, pt(9,4), pt(9,6), pt(9,7), 8, 3, _, b, y).
      cont(mlnd, (2,1), nof, vss).
      cont(m1d, (2,4), ee, y).
      cont(m1nd, pt(2,7), nw, unk).
      cont(m1d, (9,1), nof, vdd).
      cont(m1pd, (9,7), ss, y).
      parameter(pulldown, pt(2,2)).
      """;

  private static final String INVERTER =
      """
      cell(inverter(N, P)) :-
        Top is 2 + 2,
        assert(wire(m1, pt(0,0), pt(4,0), 6, gnd)), wire(m1, pt(0,Top), pt(4,Top), 6, vdd),
        half(nd, 0, 1, N), half(pd, Top, Top - 1, P),
        wire(p, pt(2,1), pt(2,3), 2), wire(p, pt(0,2), pt(2,2), 2, in),
        wire(m1, pt(3,1), pt(3,3), 3), wire(m1, pt(3,2), pt(4,2), 3, out), !.
      half(Type, Rail, Y, Width) :-
        trans(Type, pt(1,Y), pt(2,Y), pt(3,Y), Width, 2), cont(m1d, pt(1,Y), nof), cont(m1d, pt(3,Y), nof),
        wire(m1, pt(1,Rail), pt(1,Y), 4).
      """;

  private static Design sip(String text, Settings settings) {
    return Design.parse(Source.of("spec", text), "sip", settings);
  }

  private static Design sip(String text) {
    return sip(text, Settings.DEFAULT);
  }

  private static void assertComputes(Design design, String equations) {
    assertThat(
            FunctionCheck.of(
                    design.check().extracted(), Samples.logic("eqn", equations), Monitor.NONE)
                .verdict())
        .isEqualTo(Verdict.EQUIVALENT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scn3me", "scmos"})
  void theReportsFormsMakeMasksThatTheJudgesPass(String deck, @TempDir Path folder) {
    Design nor = sip(NOR, Settings.DEFAULT.withTech(deck));
    nor.export(folder);
    Path blif =
        Judges.write(
            folder.resolve("nor.blif"),
            ".model nor\n.inputs a b\n.outputs y\n.names a b y\n00 1\n.end\n");
    JsonNode verdict =
        Judges.masks(
            folder.resolve("spec.cif"), "--deck", deck, "--spice", "spec.spice", "--blif", blif);
    assertThat(verdict.get("clean").asBoolean()).as(verdict.toString()).isTrue();
    assertThat(nor.warnings()).singleElement().asString().contains("line 14", "least width");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scn3me", "scmos"})
  void anArraySharesRailsAndHasEachSupplyInOnePiece(String deck, @TempDir Path folder) {
    Design array =
        sip(
            INVERTER + "cell(top, array(inverter(4, 8), 3, 4, mirror_rows)).",
            Settings.DEFAULT.withTech(deck));
    assertComputes(array, "out[0] = !in[0]\nout[1] = !in[1]\nout[2] = !in[2]\nout[3] = !in[3]");
    Design apart =
        sip(INVERTER + "cell(top, array(inverter(4, 8), 3, 4)).", Settings.DEFAULT.withTech(deck));
    assertThat(array.masks().bounds().height()).isLessThan(apart.masks().bounds().height());
    array.export(folder);
    JsonNode verdict =
        Judges.masks(folder.resolve("spec.cif"), "--deck", deck, "--spice", "spec.spice");
    assertThat(verdict.get("clean").asBoolean()).as(verdict.toString()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          row([inverter(3, 6), inverter(9, 20)], river)                                   | out = in
          row([inverter(3, 6), mirror_y(inverter(9, 20)), inverter(4, 4)])                | out = !in
          column([rotate(inverter(3, 6)), rotate(inverter(5, 9))], pitch)                 | out = in
          mirror_x(rename(array(inverter(3, 6), 3, 1), [in = a, out = y]))                | y = !a
          row([inverter(3, 6), rename(inverter(3, 6), [in = b, out = y])], by_name)       | out = !in; y = !b
          rename(array(inverter(3, 6), 1, 2), [in(0) = a, in(1) = a])                     | out[0] = !a; out[1] = !a
          """)
  void joinedCellsComputeWhatTheirPinsSay(String expression, String equations) {
    assertComputes(sip(INVERTER + "cell(top, " + expression + ")."), equations.replace("; ", "\n"));
  }

  @Test
  void suppliesAndPortsAreFoundWhereNothingIsNamed() {
    Design design =
        sip(INVERTER.replaceAll(", (gnd|vdd|in|out)\\)", ", unk)") + "cell(top, inverter(4, 8)).");
    assertComputes(design, "n2 = !n1");
  }

  @Test
  void parametersNameTransistors() {
    assertThat(sip(NOR + ":- modtsize(pulldown, 11, 4).").check().extracted().transistors())
        .filteredOn(device -> device.widthNm() == 3300 && device.lengthNm() == 1200)
        .hasSize(1);
    assertThat(
            sip(NOR, Settings.DEFAULT.withWidth("pulldown", 30)).check().extracted().transistors())
        .filteredOn(device -> device.widthNm() == 9000)
        .hasSize(1);
    Design sized =
        sip(
            INVERTER + "cell(top, array(inverter(3, 3), 2, 1)).",
            Settings.DEFAULT.withGoal(Goal.reduce(0.2)));
    assertThat(sized.sizing().orElseThrow().met()).isTrue();
    assertComputes(sized, "out = in");
  }

  @Test
  void rulesBacktrackRecurseAndCut() {
    Sticks sticks =
        sip("""
        bit(0, a). bit(1, b). bit(2, c).
        table :- bit(Y, Net), Y =\\= 1, wire(m1, pt(0, Y), pt(1, Y), 3, Net), fail.
        table.
        first(Net) :- bit(_, Net), Net \\= a, !.
        each([], _).
        each([Net|Rest], Y) :- (Y mod 2 =:= 0 -> Layer = m2 ; Layer = p), wire(Layer, pt(0, Y), pt(1, Y), 3, Net), Next is Y + 1, each(Rest, Next).
        :- table, first(Net), each([Net, d(3)], 10).
        """)
            .sticks()
            .get(0);
    assertThat(
            sticks
                .each(Sticks.Wire.class)
                .map(wire -> wire.net() + " " + wire.conductor().key() + " " + wire.from().y()))
        .containsExactly("a metal1 0", "c metal1 2", "b metal2 10", "d[3] poly 11");
  }

  @Test
  void whatIsWrittenIsReadAgain(@TempDir Path folder) {
    Design array =
        sip(
            NOR.replace("wire(m1, pt(0,0)", "cell(nor).\nwire(m1, pt(0,0)")
                + "cell(top, rename(row([nor, mirror_x(nor)]), [y(0) = 'it''s'])).");
    assertThat(Design.read(array.export(folder, List.of("sip")).get(0)).sticks())
        .isEqualTo(array.sticks());

    Design generated = Design.equations("gates", "y = !(a*b + c)\nz = a ^ b");
    Path file = generated.export(folder, List.of("sip")).get(0);
    for (Layout.CellUse use : generated.layout().cells()) {
      Design leaf =
          Design.read(file, "leaf", Settings.DEFAULT.withTech("scmos").withTop(use.cell().name()));
      assertComputes(leaf, use.cell().block().toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          wire(m1, pt(3,8), pt(5,9), 3, z).                   | At pt(5, 9) in spec: This wire is diagonal
          wire(m7, pt(3,8), pt(5,8), 3, z).                   | At pt(3, 8) in spec: There is no layer 'm7' in sticks. The nearest is m3.
          wire(met1, pt(3,8), pt(5,8), 3, z).                 | The nearest is m1.
          wire(li1, pt(3,8), pt(5,8), 3, z).                  | The nearest is m1, whose contacts
          cont(m1nd, pt(4,8), nof, z).                        | At pt(4, 8) in spec: This contact has nothing under it
          cont(m1pd, pt(2,3), nof, unk).                      | no p-diffusion here, only n-diffusion
          wire(m1, pt(4,8), pt(7,8), 3, z).                   | At pt(6, 8) in spec: The nets 'y' and 'z' touch
          trans(nd, pt(9,0), pt(10,0), pt(11,0), 4, 2, vdd, g, d). | At pt(9, 0) in spec: This n-transistor is on the wrong supply
          wire(p, pt(1,3), pt(3,3), 2).                       | At pt(2, 3) in spec: Poly meets diffusion
          wire(m2, pt(3,8), pt(4,8), 3, a).                   | At pt(3, 8) in spec: The net 'a' is open
          wire(nd, pt(3,8), pt(4,8), 3, gnd).                 | no contact or wire leads to it
          cont(m1p, pt(2,2), nof).                            | Only a wire may lie
          pin(m2, pt(4,8), q).                                | This pin is on nothing
          trans(nd, pt(3,8), pt(5,8), pt(4,8), 4, 2).         | gate must lie between
          wire(m1, pt(3,8), pt(4,8)).                         | Write wire(Layer, From, To, Width, Net)
          wire(m1, pt(3,8.5), pt(4,8), 3).                    | Expected a whole number
          wire(m1, pt(3,8), pt(4,8), W).                      | W has no value
          wier(m1, pt(3,8), pt(4,8), 3).                      | Did you mean 'wire'
          :- modtsize(pulldwn, 4, 2).                         | Did you mean 'pulldown'
          loop :- loop. :- loop.                              | without end
          :- X = f(X), wire(X).                               | hold itself
          """)
  void mistakesHaveALineAndAPlace(String line, String message) {
    assertThatThrownBy(() -> sip(NOR + line).masks())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 23", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          cell(top, row([top, top])).                                  | made of itself
          cell(top, invertor(3, 6)).                                   | Did you mean 'inverter/2'
          cell(top, row([inverter(3, 6)], [pitch, river])).            | only one of
          cell(top, array(inverter(3, 6), 1000, 1000)).                | elements in a cell
          cell(top, row([array(inverter(3, 6), 1, 2), inverter(3, 6)])). | not clear which meet
          cell(top, rename(inverter(3, 6), [inn = a])).                | Did you mean 'in'
          cell(top, rename(inverter(3, 6), [out = vdd])).              | on the wrong supply
          """)
  void soHaveMistakesInJoining(String line, String message) {
    assertThatThrownBy(() -> sip(INVERTER + line).masks())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 10", message);
  }
}
