package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.synthesis.SynthesisProblem;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SynthesisTest {
  private static final Settings PAIRS = Settings.DEFAULT.withLib("pairs");
  private static final Path LIBRARY = Judges.HOME.resolve("catalogs/pairs.genlib").toAbsolutePath();

  private static Design design(String format, String text) {
    return Design.parse(Source.of("t", text), format, PAIRS);
  }

  private static Gates gates(Design design, Aim goal, Effort effort) {
    Synthesis result = Synthesis.of(design, goal, effort);
    assertThat(result.notes()).isEmpty();
    return result.gates();
  }

  private static String ripple(int bits) {
    return IntStream.range(0, bits)
        .mapToObj(
            i ->
                "s#i = a#i ^ b#i ^ c#i\nc#j = a#i*b#i + c#i*(a#i + b#i)\n"
                    .replace("#i", "" + i)
                    .replace("#j", "" + (i + 1)))
        .collect(Collectors.joining());
  }

  /** Some of a random PLA's ones become don't-cares. */
  private static String withDontCares(long seed, int inputs) {
    return Samples.randomPla(seed, inputs, 3, 14).replaceAll("(?m)1(.)$", "-$1");
  }

  @Property(seed = "1", tries = 25)
  void gatesComputeTheNetwork(@ForAll long seed, @ForAll Aim goal) {
    Design design = design("eqn", new RandomNetwork(seed, 8, 40).equations());
    Gates gates = gates(design, goal, Effort.NORMAL);
    assertThat(Samples.columns(gates.toLogic())).isEqualTo(Samples.columns(design.logic()));
    assertThat(gates.nets()).extracting(Name::text).doesNotHaveDuplicates();
    assertThat(gates.gates()).extracting(Gates.Gate::output).doesNotHaveDuplicates();
  }

  /** With 20 inputs, SAT has to prove each move, and must know the don't-cares. */
  @ParameterizedTest
  @CsvSource({"6, AREA", "9, DELAY", "20, AREA", "22, DELAY"})
  void abcProvesTheNetlistAndMeasuresTheSame(int inputs, Aim goal, @TempDir Path folder)
      throws IOException {
    Judges.require("berkeley-abc", "berkeley-abc");
    Path pla = Judges.write(folder.resolve("t.pla"), withDontCares(inputs, inputs));
    Synthesis result = Synthesis.of(Design.read(pla, "t", PAIRS), goal, Effort.NORMAL);
    result.write(folder.resolve("t.blif"), "test", Overwrite.DEFAULT);
    JsonNode verdict =
        new ObjectMapper()
            .readTree(
                Judges.run(
                        folder,
                        "python3",
                        Judges.HOME.resolve("tools/judge-logic").toAbsolutePath(),
                        "check",
                        pla,
                        "t.blif",
                        "--lib",
                        LIBRARY)
                    .output());
    assertThat(verdict.get("equivalent").asBoolean()).as(verdict.toString()).isTrue();
    assertThat(verdict.get("area").asDouble()).isEqualTo(result.gates().area());
    assertThat(verdict.get("delay").asDouble())
        .isCloseTo(result.gates().delay(), Offset.offset(0.011));
  }

  @ParameterizedTest
  @CsvSource({
    "pla, .i 3;.o 1;110 1;111 -",
    "pla, .i 3;.o 1;.type fr;110 1;0-- 0;-0- 0",
    "blif, .inputs a b c;.outputs y;.names a b c y;110 1;.exdc;.names a b c y;111 1"
  })
  void dontCaresReachTheGates(String format, String lines) {
    assertThat(
            Samples.columns(
                gates(design(format, lines.replace(';', '\n')), Aim.AREA, Effort.NORMAL).toLogic()))
        .containsExactly("00010001");
  }

  @Test
  void eachGoalGetsWhatItAsksFor() {
    Design adder = design("eqn", ripple(16));
    Gates plain = gates(adder, Aim.AREA, Effort.LOW);
    assertThat(gates(adder, Aim.AREA, Effort.NORMAL).area()).isLessThanOrEqualTo(plain.area());
    assertThat(gates(adder, Aim.DELAY, Effort.NORMAL).delay()).isLessThan(0.6 * plain.delay());
  }

  @Test
  void findsTheAdderInATableOfItsMinterms() {
    Design table =
        design(
            "pla",
            IntStream.range(0, 64)
                .mapToObj(
                    row ->
                        Integer.toBinaryString(64 + row).substring(1)
                            + " "
                            + Integer.toBinaryString(16 + row / 8 + row % 8).substring(1))
                .collect(Collectors.joining("\n", ".i 6\n.o 4\n", "")));
    assertThat(gates(table, Aim.AREA, Effort.NORMAL).area())
        .isLessThanOrEqualTo(gates(design("eqn", ripple(3)), Aim.AREA, Effort.LOW).area());
  }

  @Test
  void highEffortGivesTheSameBytesOnAnyNumberOfThreads() {
    Design design = design("pla", Samples.randomPla(5, 5, 2, 8));
    Supplier<String> run = () -> Synthesis.of(design, Aim.AREA, Effort.HIGH).toBlif("");
    ForkJoinPool[] pools = {new ForkJoinPool(1), new ForkJoinPool(5)};
    List<String> results = Arrays.stream(pools).map(pool -> pool.submit(run::get).join()).toList();
    Arrays.stream(pools).forEach(ForkJoinPool::shutdown);
    assertThat(results.get(0)).contains(".gate").isEqualTo(results.get(1));
  }

  @Test
  void aProofThatRunsOutOfBudgetIsNotBelieved() {
    // The best structure comes from the function, so no node has a counterpart in the spec.
    String product =
        IntStream.range(0, 6)
            .mapToObj(i -> "(a%d + b%d + c%d)".formatted(i, i, i))
            .collect(Collectors.joining("*"));
    Logic table =
        Table.of(Samples.logic("eqn", "y = " + product), Monitor.NONE).toLogic(Monitor.NONE);
    SynthesisProblem problem = Design.of(table).flatProblem(Recipe.DEFAULT);
    Synthesis result =
        problem.map(
            Mapper.Options.of(Aim.AREA, Effort.NORMAL, 1),
            new Equivalence.Options(0, 0),
            Monitor.NONE);
    assertThat(result.notes()).first().asString().contains("ran out of budget");
    assertThat(
            Equivalence.of(
                    table, result.gates().toLogic(), Equivalence.Options.DEFAULT, Monitor.NONE)
                .verdict())
        .isEqualTo(Verdict.EQUIVALENT);
  }

  @Test
  void instancesRegistersAndNamesSurvive() {
    Logic logic =
        Samples.logic(
            "blif",
            """
            .model top
            .inputs a b c
            .outputs y z
            .subckt half p=a q=state r=inner
            .cname cell
            .names inner b c kept
            111 0
            .names kept a y
            11 0
            .names kept c b z
            110 0
            111 0
            .latch y state 3
            .model half
            .inputs p q
            .outputs r
            .names p q r
            01 1
            10 1
            """);
    Gates gates =
        SynthesisProblem.of(logic, LibraryReader.named(LibraryReader.DEFAULT, Samples.SCN3ME))
            .map(
                Mapper.Options.of(Aim.BALANCED, Effort.NORMAL, 1),
                Equivalence.Options.DEFAULT,
                Monitor.NONE)
            .gates();
    assertThat(gates.instances())
        .extracting(instance -> instance.path().name())
        .containsExactly("cell");
    assertThat(gates.flipFlops()).extracting(Gates.Gate::register).containsExactly("state");
    assertThat(gates.nets()).extracting(Name::text).contains("inner", "state");
  }

  @Test
  void anOutputThatIsAnInputNeedsNoGate() {
    Synthesis result =
        Synthesis.of(
            design("bench", "INPUT(a)\nOUTPUT(a)\nOUTPUT(y)\ny = NOT(a)"), Aim.AREA, Effort.NORMAL);
    assertThat(result.toBlif("").lines().skip(2))
        .containsExactly(".inputs a", ".outputs a y", ".gate inv a=a y=y", ".end");
    assertThat(result.gates().area()).isEqualTo(1);
  }
}
