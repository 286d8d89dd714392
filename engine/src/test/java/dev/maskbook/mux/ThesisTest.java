package dev.maskbook.mux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.flow.Multiplexers;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.network.Wire;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of Casavant's thesis. Small letters are its dummy inputs. */
class ThesisTest {
  private static Multiplexer thesis(Problem problem) {
    Multiplexer design =
        Multiplexers.solve(
            problem, Cases.CATALOG, Multiplexer.Options.DEFAULT.withMethod("thesis"));
    Cases.assertValid(problem, design.network());
    return design;
  }

  @Test
  void figure1NeedsOneDummyInput() {
    Multiplexer design = thesis(Cases.table("AIN BJO C-- D-- EKP F-Q GM- H--"));
    assertThat(design.thesis().dummyInputs()).isEqualTo(1);
    assertThat(design.codes()).containsExactly(0, 1, 5, 6, 2, 3, 4, 7);
  }

  @ParameterizedTest
  @CsvSource({
    "3 below, AQK BRL CSM DTN EAO FBP GC- HD- I-- J--, ABCD, ABCD, 0",
    "3 above, AQK BRL CSM DTN EAO FCP GB- HD- I-- J--, , ABCD, 3",
    "4, AFK BIL CHM DJN FAR EBP HC- GD-, ABCD, FH, 2",
    "5, AEP BFB CGC DHR EIS KJT LAU FBV MCM NDN, ABCD MN, BC, 1",
    "6, EAK FBL GC- HD- AI- CJ- B-- D--, , ABCD, 3",
    "7, GAKE HBLQ ICMR JDNF KOES LPFT AUV- BW-- CX-- D---, ABCD, EF, 4",
    "8, AaRbE BcdeF CfSgG DhijH RklE- mnoF- SpqG- rstH- uAv-- wBx-- yC--- zD---, ABCD EFGH, RS, 5"
  })
  void groupsAreSharedOrRefusedAsInTheFigures(
      String figure, String rows, @Nullable String shared, String group, int failedTest) {
    Multiplexer design = thesis(Cases.table(rows));
    Map<String, Integer> verdicts = new HashMap<>();
    design
        .thesis()
        .candidates()
        .forEach(
            candidate ->
                verdicts.putIfAbsent(
                    candidate.inputs().stream().sorted().collect(Collectors.joining()),
                    candidate.failedTest()));
    assertThat(verdicts).as("figure " + figure).containsEntry(group, failedTest);
    MuxNetwork network = design.network();
    List<String> built =
        IntStream.range(0, network.components().size())
            .filter(number -> network.users().get(number).size() > 1)
            .mapToObj(
                number -> inputs(network, number).distinct().sorted().collect(Collectors.joining()))
            .toList();
    assertThat(built).containsAll(shared == null ? List.of() : List.of(shared.split(" ", -1)));
    assertThat(built.contains(group)).isEqualTo(failedTest == 0);
  }

  @Test
  void theLargestPartsCoverAndUnsharedTreesAreBlocksOfTheirOwn() {
    Multiplexer design = thesis(Multiplexers.table("t", Cases.TABLE));
    assertThat(design.thesis().blocks()).isEqualTo(2);
    assertThat(design.network().components().stream().map(component -> component.part().inputs()))
        .containsExactlyInAnyOrder(4, 4, 4, 4, 2, 2, 2, 2, 2, 2);
    assertThat(thesis(Cases.table("A B C D E F G H")).network().components()).hasSize(1);
  }

  @Test
  void aPackageIsAsFastAsItsMostUrgentComponentAndIsPaidForWhole() {
    Multiplexer design = thesis(Cases.table("ACE BDF").withDeadline("y2", 6));
    assertThat(design.network().bill())
        .singleElement()
        .satisfies(
            item ->
                assertThat(List.of(item.part().name(), item.idle())).containsExactly("m2-fast", 1));
    assertThat(design.cost()).isEqualTo(80);
  }

  @Test
  void theMeritFactorIsThatOfFigure2() {
    Merit merit =
        Merit.LEAST_COST
            .with(Measure.COST, new Target(200, 100, 10))
            .with(Measure.POWER, new Target(80, 50, 40))
            .with(Measure.PACKAGES, new Target(4, 50, 100));
    assertThat(merit.of(new Totals(150, 100, 4)))
        .isCloseTo((0.25 * 100 - 0.2 * 40) / 200, within(1e-12));
  }

  private static Stream<String> inputs(MuxNetwork network, int wire) {
    return Wire.isComponent(wire)
        ? network.components().get(wire).pins().stream().flatMap(pin -> inputs(network, pin))
        : Stream.of(wire).filter(Wire::isInput).map(network::nameOf);
  }
}
