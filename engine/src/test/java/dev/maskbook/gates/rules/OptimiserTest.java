package dev.maskbook.gates.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.genlib.GenlibReader;
import dev.maskbook.formats.rules.RuleReader;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.RandomNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimiserTest {
  private static final int SEEDS = Integer.getInteger("seeds", 12);
  private static final Library PAIRS =
      GenlibReader.read(UserFiles.packed("catalogs", "pairs.genlib"), "pairs");
  private static final RuleBase RULES = RuleReader.standard();
  private static final String COUNTER =
      "s = a ^ b ^ c\nk = a*b + a*c + b*c\nx = s ^ d\ny = k ^ (s*d)\nz = a*b*c*d + !a*!d*(b + c)";

  private static Gates plain(String equations, Library library) {
    return Mapper.of(
        Design.equations("t", equations).logic(),
        library,
        Mapper.Options.NODE_BY_NODE,
        Monitor.NONE);
  }

  private static Optimiser.Result optimise(
      Gates gates, Library library, RuleBase rules, Constraints constraints, boolean fastest) {
    Optimiser.Result result =
        Optimiser.of(
            gates,
            library,
            new Optimiser.Options(rules, constraints, fastest, 3, 2, 40_000, 1),
            Monitor.NONE);
    assertThat(
            Equivalence.of(
                    gates.toLogic(),
                    result.gates().toLogic(),
                    Equivalence.Options.DEFAULT,
                    Monitor.NONE)
                .verdict())
        .isEqualTo(Verdict.EQUIVALENT);
    return result;
  }

  private static RuleBase rules(String text, RuleBase base) {
    return RuleReader.read(Source.of("mine", text), base);
  }

  @Test
  void everyMoveKeepsTheFunctionAndIncrementalTimingEqualsAFreshOne() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Library library =
          seed % 3 == 0
              ? new Library(
                  "few",
                  PAIRS.gates().stream()
                      .filter(gate -> gate.name().matches("inv|nor.|zero|one"))
                      .toList())
              : PAIRS;
      Gates given = plain(new RandomNetwork(seed, 7, 40).equations(), library);
      Constraints constraints =
          Constraints.NONE.withDrive("*", 0.1).withLoad("*", 2).withWireLoad(0.3);
      WorkingNetlist netlist = WorkingNetlists.of(given, library);
      IncrementalTiming timer = new IncrementalTiming(netlist, given.ports(), constraints);
      GateForms forms = new GateForms(library);
      Rewrites rewrites = new Rewrites(netlist, forms, RULES.rules());
      LoadMoves loads = new LoadMoves(netlist, forms);
      Random random = new Random(seed);
      for (int step = 0; step < 150; step++) {
        List<Node> live = netlist.order().stream().filter(node -> !node.isEnd()).toList();
        Node node = live.get(random.nextInt(live.size()));
        List<Move> moves = new ArrayList<>();
        rewrites.at(node, moves);
        loads.shrinking(node, moves);
        if (step % 4 == 0) {
          loads.speeding(node, moves);
        }
        WorkingNetlist.Mark mark = netlist.mark();
        moves.stream()
            .skip(random.nextInt(moves.size() + 1))
            .limit(1)
            .forEach(move -> move.change().run());
        netlist.sweep(mark);
        timer.update();
        if (random.nextInt(3) == 0) {
          netlist.undo(mark);
        }
        Gates now = WorkingNetlists.toGates(netlist, given);
        assertThat(netlist.area()).isEqualTo(now.area());
        assertThat(
                IntStream.range(0, timer.ends())
                    .mapToDouble(timer::arrival)
                    .map(time -> Math.max(0, time))
                    .toArray())
            .containsExactly(
                GateTiming.of(now, constraints).ends().stream()
                    .mapToDouble(end -> Math.max(0, end.arrival()))
                    .toArray(),
                within(1e-9));
      }
      assertThat(
              Equivalence.of(
                      given.toLogic(),
                      WorkingNetlists.toGates(netlist, given).toLogic(),
                      Equivalence.Options.DEFAULT,
                      Monitor.NONE)
                  .verdict())
          .isEqualTo(Verdict.EQUIVALENT);
    }
  }

  @Test
  void eachRuleOfTheCatalogMatchesItsOwnLeftSide() {
    List<GateType> types = new ArrayList<>(PAIRS.gates());
    types.add(
        GateType.of(
            "mux",
            List.of("s", "a", "b"),
            "y",
            RULES.gates().get("mux2").function(),
            6,
            PAIRS.gate("nand3").orElseThrow().pins()));
    Library library = new Library("all", types);
    for (RewriteRule rule : RULES.rules()) {
      WorkingNetlist netlist = new WorkingNetlist(library);
      GateForms forms = new GateForms(library);
      Node[] inputs =
          Stream.generate(() -> netlist.add(Node.Kind.INPUT, GateType.WIRE))
              .limit(6)
              .toArray(Node[]::new);
      List<Move> moves = new ArrayList<>();
      new Rewrites(netlist, forms, List.of(rule))
          .at(build(rule.from(), inputs, netlist, forms).node(), moves);
      assertThat(moves)
          .as(rule.toString())
          .anyMatch(move -> move.rule().equals(rule.name().text()));
    }
  }

  private static Signal build(
      RulePattern term, Node[] inputs, WorkingNetlist netlist, GateForms forms) {
    if (term.isVariable()) {
      return new Signal(inputs[term.variable()], term.inverted());
    }
    GateForms.Form form = forms.smallest(term.function()).get(0);
    Node[] pins =
        IntStream.range(0, form.operands().length)
            .mapToObj(
                pin ->
                    netlist.net(
                        build(term.operands().get(form.operands()[pin]), inputs, netlist, forms)
                            .notIf(form.inverts(pin))))
            .toArray(Node[]::new);
    return new Signal(netlist.gate(form.type(), pins), form.opposite() ^ term.inverted());
  }

  @Test
  void aDeadlineIsMetWithLessAreaThanTheFastestCircuitTakes() {
    Gates given = plain(COUNTER, PAIRS);
    Gates small = optimise(given, PAIRS, RULES, Constraints.NONE, false).gates();
    Gates fast = optimise(given, PAIRS, RULES, Constraints.NONE, true).gates();
    double least = GateTiming.of(fast, Constraints.NONE).delay();
    double most = GateTiming.of(small, Constraints.NONE).delay();
    assertThat(small.area()).isLessThan(given.area());
    assertThat(least).isLessThan(0.8 * most);
    Constraints between = Constraints.NONE.withDelay((least + most) / 2);
    Gates met = optimise(given, PAIRS, RULES, between, false).gates();
    assertThat(GateTiming.of(met, between).isMet()).isTrue();
    assertThat(met.area()).isLessThan(fast.area());
  }

  @Test
  void aLateSignalMovesToTheLastGate() {
    Constraints late = Constraints.NONE.withArrival("a", 20);
    Gates fast =
        optimise(plain("y = ((((a*b)*c)*d)*e)*f", PAIRS), PAIRS, RULES, late, true).gates();
    List<GateTiming.Step> path = GateTiming.of(fast, late).criticalPath();
    assertThat(path.get(0).net()).isEqualTo("a");
    assertThat(path).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void aHeavyLoadIsBuffered() {
    Constraints heavy = Constraints.NONE.withLoad("y", 100);
    Gates given = plain("y = !(a + b)", PAIRS);
    Optimiser.Result result = optimise(given, PAIRS, RULES, heavy, true);
    assertThat(GateTiming.of(result.gates(), heavy).delay())
        .isLessThan(GateTiming.of(given, heavy).delay() / 4);
    assertThat(result.applications()).anyMatch(move -> move.rule().matches("buffer|resize"));
  }

  @Test
  void lookingAheadFindsWhatGreedCannotAndMetaRulesSteerIt() {
    double[] areas = new double[2];
    for (int seed = 0; seed < 6; seed++) {
      Gates given = plain(new RandomNetwork(seed, 8, 80).equations(), PAIRS);
      areas[0] +=
          Optimiser.of(
                  given,
                  PAIRS,
                  new Optimiser.Options(RULES, Constraints.NONE, false, 1, 1, 40_000, 1),
                  Monitor.NONE)
              .gates()
              .area();
      areas[1] += optimise(given, PAIRS, RULES, Constraints.NONE, false).gates().area();
    }
    assertThat(areas[1]).isLessThan(areas[0]);
    assertThat(
            optimise(
                    plain(COUNTER, PAIRS),
                    PAIRS,
                    rules("meta hurry: sweeps >= 1 and gates > 0 -> stop", RULES),
                    Constraints.NONE,
                    false)
                .sweeps())
        .extracting(Optimiser.Sweep::metaRule)
        .containsExactly("greedy");
  }

  @Test
  void aUsersRuleIsApplied() {
    Gates given = plain("y = !(a*b + c*d)", PAIRS);
    RuleBase none = new RuleBase(RULES.gates(), List.of(), List.of());
    assertThat(optimise(given, PAIRS, none, Constraints.NONE, false).gates().area())
        .isGreaterThan(5);
    Optimiser.Result result =
        optimise(
            given,
            PAIRS,
            rules("rule mine: nor2(and2(p, q), and2(r, s)) -> aoi22(p, q, r, s)", none),
            Constraints.NONE,
            false);
    assertThat(result.gates().area()).isEqualTo(4);
    assertThat(result.applications()).extracting(Optimiser.Application::rule).contains("mine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          rule r: nand2(nand2(a, b), c) -> nand3(a, b, c) | when a=0 b=0 c=1, nand2(nand2(a, b), c) is 0 and nand3(a, b, c) is 1
          rule r: and2(a, b) -> and2(a, c) | builds on 'c'
          rule r: and2(a, or2(a, b)) <-> a | must start from a gate
          rule r: nadn2(a, b) -> a | Did you mean 'nand2'?
          rule r: and2(a, b, c) -> a | has 2 inputs, not 3
          rule r: and2(a, b | Expected ')'
          and2(a, b) -> and2(b, a) | begins with rule, gate or meta
          gate g(a, b) = a * c | no pin 'c'
          gate g(a, b) = a | does not depend
          meta m: size > 3 -> stop | one of phase, sweeps
          format 2 | format 1 only
          """)
  void mistakesAreRefusedWithTheirPlace(String text, String message) {
    assertThatThrownBy(() -> rules("# mine\n" + text, RULES))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("mine, line 2", message);
  }
}
