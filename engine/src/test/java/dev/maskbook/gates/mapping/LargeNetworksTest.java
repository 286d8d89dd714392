package dev.maskbook.gates.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.rules.Optimiser;
import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Verdict;
import dev.maskbook.logic.algebra.NodeMinimisation;
import dev.maskbook.logic.twolevel.Collapse;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No pass may recurse as deep as a network, or take time as the square of a fan-out. */
class LargeNetworksTest {
  private static final long SMALL_STACK_BYTES = 256 << 10;
  private static final int GATES = 8000;
  private static final Library LIBRARY = LibraryReader.named("pairs", Samples.SCN3ME);

  private static int[] inputs(LogicBuilder builder, int count) {
    return IntStream.range(0, count).map(i -> builder.input(Name.of("x" + i))).toArray();
  }

  private static Logic chain(int gates) {
    LogicBuilder builder = new LogicBuilder("chain");
    builder.output(
        Name.of("y"),
        Arrays.stream(inputs(builder, gates + 1))
            .reduce((a, b) -> Literal.not(builder.and(a, b)))
            .orElseThrow());
    return builder.build();
  }

  private static Logic fan() {
    LogicBuilder builder = new LogicBuilder("fan");
    int[] inputs = inputs(builder, GATES + 2);
    int shared = builder.and(inputs[GATES], inputs[GATES + 1]);
    IntStream.range(0, GATES)
        .forEach(i -> builder.output(Name.of("y" + i), builder.and(shared, inputs[i])));
    return builder.build();
  }

  private static <T> T onSmallStack(Supplier<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work::get);
    new Thread(null, task, "small stack", SMALL_STACK_BYTES).start();
    return task.get();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongChainAndAWideFanOutAreMappedAndProved(boolean wide) throws Exception {
    Logic logic = wide ? fan() : chain(GATES);
    Mapper.Options options = Mapper.Options.of(Aim.BALANCED, Effort.NORMAL, 1);
    Mapping mapping =
        onSmallStack(() -> Mapper.mapping(logic, null, LIBRARY, options, Monitor.NONE));
    assertThat(
            onSmallStack(() -> mapping.prove(Equivalence.Options.DEFAULT, Monitor.NONE)).verdict())
        .isEqualTo(Verdict.EQUIVALENT);
    long[] values = new Random(1).longs(logic.inputs().size()).toArray();
    assertThat(mapping.gates().toLogic().simulate(values)).isEqualTo(logic.simulate(values));
  }

  @Test
  void aCoverOfThousandsOfInputsIsMinimised() {
    int inputs = 4000;
    List<int[]> cubes = new ArrayList<>();
    for (int first = 0; first < inputs; first += 200) {
      int[] cube = IntStream.range(first, first + 200).map(Literal::of).toArray();
      cubes.add(cube.clone());
      cube[0] = Literal.not(cube[0]);
      cubes.add(cube);
    }
    Cover small =
        Minimiser.of(
                Specification.of(Cover.ofSums(inputs, List.of(cubes))),
                Minimiser.Options.QUICK,
                Monitor.NONE)
            .cover();
    assertThat(small.cubes())
        .hasSize(20)
        .allSatisfy(cube -> assertThat(cube.literals()).hasSize(199));
  }

  @Test
  void whatIsTooLargeForAStepIsRefusedByItsLimit() {
    Logic logic = chain(50_000);
    assertThatThrownBy(() -> NodeMinimisation.of(logic, null, Monitor.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("40,000 AND nodes");
    assertThatThrownBy(() -> Collapse.of(logic, Monitor.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("1,500 inputs");
  }

  @Test
  void theRulesRefuseANetWithTooManyPins() {
    GateType inverter = LIBRARY.inverter().orElseThrow();
    List<Name> nets = IntStream.rangeClosed(0, 10_001).mapToObj(i -> Name.of("x" + i)).toList();
    Gates gates =
        new Gates(
            "fan",
            Labels.ports(nets.subList(0, 1), nets.subList(1, nets.size())),
            nets,
            IntStream.range(1, nets.size())
                .mapToObj(i -> new Gates.Gate("g" + i, inverter, List.of(0), i))
                .toList(),
            List.of());
    Optimiser.Options options =
        new Optimiser.Options(RuleBase.EMPTY, Constraints.NONE, false, 1, 1, 1, 1);
    assertThatThrownBy(() -> Optimiser.of(gates, LIBRARY, options, Monitor.NONE))
        .hasMessageContainingAll("10,000 pins", "'x0'");
  }

  @Test
  void designsOnSeveralThreadsGiveTheGatesThatTheyGiveAlone() {
    List<Supplier<Gates>> jobs = new ArrayList<>();
    for (Aim goal : Aim.values()) {
      Logic logic = Samples.logic("pla", Samples.randomPla(goal.ordinal(), 18, 2, 8));
      jobs.add(
          () -> Mapper.of(logic, LIBRARY, Mapper.Options.of(goal, Effort.NORMAL, 1), Monitor.NONE));
    }
    List<Gates> alone = jobs.stream().map(Supplier::get).toList();
    assertThat(Parallel.all(jobs)).isEqualTo(alone);
  }
}
