package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Devices;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private static final Simulation.Options PLAIN = Simulation.Options.DEFAULT;
  private static final List<Level> LEVELS =
      List.of(Level.LOGIC, Level.GATES, Level.CIRCUIT, Level.MASKS);
  private static final Design ACCUMULATOR = accumulator(true);

  @TempDir private Path folder;

  /** Adds the three bits of a to sum in each cycle. */
  private static Design accumulator(boolean withReset) {
    LogicBuilder builder = new LogicBuilder("acc");
    int carry = Literal.FALSE;
    for (int bit = 0; bit < 3; bit++) {
      int addend = builder.input(Name.of("a[" + bit + "]"));
      Name name = Name.of("total[" + bit + "]");
      int total = withReset ? builder.register(name, false) : builder.register(name);
      int half = builder.xor(addend, total);
      builder.next(total, builder.xor(half, carry));
      builder.output(Name.of("sum[" + bit + "]"), total);
      carry = builder.or(builder.and(addend, total), builder.and(half, carry));
    }
    return Design.of(builder.build());
  }

  @Test
  void everyLevelGivesTheTruthTableOfRandomEquations() {
    for (int seed = 0; seed < 8; seed++) {
      RandomNetwork network = new RandomNetwork(seed, 6, 25);
      Design design = Design.parse(Source.of("random", network.blif()), "blif", Settings.DEFAULT);
      List<String> inputs =
          design.logic().inputs().stream().map(port -> port.name().text()).toList();
      for (Level level : LEVELS) {
        Simulation table = Simulation.of(design, "", PLAIN.withLevel(level));
        assertThat(table.steps()).hasSize(1 << inputs.size());
        for (int row : table.steps()) {
          long pattern =
              IntStream.range(0, inputs.size())
                  .mapToLong(i -> table.numbers(inputs.get(i)).get(row) << i)
                  .sum();
          assertThat(design.logic().outputs())
              .map(port -> table.numbers(port.name().text()).get(row) == 1)
              .isEqualTo(network.evaluate(pattern));
        }
      }
    }
  }

  @Test
  void clockAndResetAreAutomaticAtEveryLevel() {
    for (Level level : LEVELS) {
      Simulation run = Simulation.of(ACCUMULATOR, "a=1..3,0x7*2,x,0", PLAIN.withLevel(level));
      assertThat(run.signals()).containsExactly("a", "sum");
      assertThat(run.values("sum")).containsExactly("0", "1", "3", "6", "5", "4", "X");
      assertThat(
              Simulation.of(ACCUMULATOR, "a=3 reset=1,0,0,1,0", PLAIN.withLevel(level))
                  .values("sum"))
          .containsExactly("X", "0", "3", "6", "0");
      assertThat(
              Simulation.of(
                      ACCUMULATOR, "a=3 reset=1,1,0 clk=0,1,0,1,1,0,1", PLAIN.withLevel(level))
                  .values("sum"))
          .containsExactly("X", "0", "0", "3", "3", "3", "6");
    }
  }

  @Test
  void registersWithoutResetAreUnknownUnlessCleared() {
    Design design = accumulator(false);
    for (Level level : LEVELS) {
      Simulation.Options options = PLAIN.withLevel(level).withCycles(3);
      Simulation unknown = Simulation.of(design, "a=2", options);
      assertThat(unknown.values("sum")).containsOnly("X");
      assertThat(unknown.notes()).singleElement().asString().contains("--clear");
      assertThat(Simulation.of(design, "a=2", options.withClear()).numbers("sum"))
          .containsExactly(0L, 2L, 4L);
    }
  }

  @Test
  void masksFromAFileAreClockedByTheirLabels() {
    Design read = Design.read(ACCUMULATOR.export(folder, List.of("gds")).get(0));
    Simulation run = Simulation.of(read, "a=1,2,3");
    assertThat(run.level()).isEqualTo(Level.MASKS);
    assertThat(run.numbers("sum")).containsExactly(0L, 1L, 3L);
  }

  @Test
  void passedPortsTakeTheirDirectionFromTheUser() {
    Circuit mux = Devices.of("s a b y", Devices.MULTIPLEXER);
    assertThatThrownBy(() -> Devices.simulate("s a b y", Devices.MULTIPLEXER, ""))
        .hasMessageContaining("which of a, b, y are outputs");
    assertThat(
            Simulation.of(mux, Samples.SCN3ME, "", PLAIN.withOutputs("y"), Monitor.NONE)
                .numbers("y"))
        .containsExactly(0L, 1L, 0L, 1L, 0L, 0L, 1L, 1L);
    assertThat(Devices.simulate("s a b y", Devices.MULTIPLEXER, "y=1").values("a"))
        .containsExactly("Z", "1");
  }

  @Test
  void aPortThatTouchesNothingFloatsUnlessItsBusIsAnInput() {
    Simulation table =
        Devices.simulate("a[0] a[1] y[0] y[1]", "p a[0] y[0] vdd 8; n a[0] y[0] gnd 4", "");
    assertThat(table.values("y")).containsExactly("0bZ1", "0bZ0", "0bZ1", "0bZ0");
  }

  @Test
  void typesAndResultsComeFromAlics() {
    String program =
        """
        BEGIN
          FUNC add = ([3:0]BIT a, b) []BIT :
            SIPOLORI FOR pair SEQ []BIT(PISORI a, PISORI b)
            DO BIT carry := 0;
              carry := (pair[1] AND pair[2]) OR (carry AND (pair[1] OR pair[2]))
            OUT xor3(pair[1], pair[2], carry) OD;
          add
        END
        """;
    Design serial = Design.parse(Source.of("serial", program), "alics", Settings.DEFAULT);
    Design stream =
        Design.parse(
            Source.of("stream", program.replace("[]BIT :", "SEQ BIT :").replace("SIPOLORI", "")),
            "alics",
            Settings.DEFAULT);
    for (Level level : List.of(Level.LOGIC, Level.CIRCUIT)) {
      assertThat(Simulation.of(serial, "a=3 b=(0,1,1,1)", PLAIN.withLevel(level)).results())
          .containsEntry("out", "10");
      assertThat(Simulation.of(stream, "a=3 b=7", PLAIN.withLevel(level)).results())
          .containsEntry("out", "(0, 1, 0, 1)");
    }
  }

  @Test
  void aDominoGateHasATruthTable() {
    assertThat(String.join("", Devices.simulate("clk a b c y", Devices.DOMINO, "").values("y")))
        .isEqualTo("00000111");
  }

  @Test
  void innerNetsAndNotations() {
    Simulation run =
        Simulation.of(ACCUMULATOR, "a=-1", PLAIN.withCycles(3).withWatch("total").withSigned());
    assertThat(run.numbers("total")).containsExactly(0L, -1L, -2L);
    assertThat(Simulation.of(ACCUMULATOR, "a[0]=1 a[1]=0 a[2]=0,1", PLAIN.withRadix(2)).values("a"))
        .containsExactly("0b001", "0b101");
    Simulation random = Simulation.of(ACCUMULATOR, "");
    assertThat(random.notes()).containsExactly("Random values (seed 1) stand in for a.");
    assertThat(random.numbers("a"))
        .hasSize(16)
        .isEqualTo(Simulation.of(ACCUMULATOR, "a=random").numbers("a"))
        .isNotEqualTo(Simulation.of(ACCUMULATOR, "", PLAIN.withSeed(2)).numbers("a"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          aa=1        | column 1: acc has no input 'aa'. Did you mean 'a'?
          sum=1       | sum is an output
          a=1 a[0]=1  | column 5: a[0] already has a value
          a=8         | column 3: This does not fit in [2:0]BIT, which holds -4 to 7
          a=1 2       | column 5: Expected an input and its value
          a=1*1000000 | the limit of 100,000 steps
          """)
  void refusesBadValues(String values, String message) {
    assertThatThrownBy(() -> Simulation.of(ACCUMULATOR, values))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesBadOptions() {
    assertThatThrownBy(() -> Simulation.of(ACCUMULATOR, "", PLAIN.withWatch("totl[1]")))
        .hasMessageContaining("Did you mean 'total[1]'?");
    assertThatThrownBy(() -> Simulation.of(ACCUMULATOR, "", PLAIN.withClock("a")))
        .hasMessageContaining("must be one bit");
    assertThatThrownBy(() -> Simulation.of(ACCUMULATOR, "").writeVcd(folder.resolve("acc.eqn")))
        .hasMessageContaining("must end in .vcd");
  }

  /** One small reader reads both dumps, so ours must say what Icarus's says in the same words. */
  @Test
  void theDumpAgreesWithThatOfIcarusVerilog() {
    Judges.require("iverilog", "iverilog");
    Simulation run =
        Simulation.of(ACCUMULATOR, "a=random", PLAIN.withLevel(Level.MASKS).withCycles(30));
    run.writeVcd(folder.resolve("ours.vcd"));
    String steps =
        run.numbers("a").stream()
            .map(a -> "clk = 0; reset = 0; a = " + a + "; #5 clk = 1; #5;\n")
            .collect(Collectors.joining());
    Judges.write(
        folder.resolve("bench.v"),
        """
        module bench; reg clk, reset; reg [2:0] a, sum;
        always @(posedge clk) sum <= reset ? 0 : sum + a;
        initial begin $dumpfile("theirs.vcd"); $dumpvars;
        clk = 0; reset = 1; a = %d; #5 clk = 1; #5;
        %s end endmodule
        """
            .formatted(run.numbers("a").get(0), steps));
    assertThat(Judges.run(folder, "iverilog", "bench.v").status()).isZero();
    Judges.run(folder, "vvp", "a.out");
    Map<String, List<String>> theirs = changes(folder.resolve("theirs.vcd"));
    assertThat(theirs).containsOnlyKeys("clk", "reset", "a[2:0]", "sum[2:0]");
    assertThat(theirs.get("sum[2:0]")).hasSizeGreaterThan(20);
    assertThat(changes(folder.resolve("ours.vcd"))).isEqualTo(theirs);
  }

  private static Map<String, List<String>> changes(Path dump) {
    Map<String, List<String>> byName = new HashMap<>();
    Map<String, List<String>> byCode = new HashMap<>();
    String time = "";
    for (String line : UserFiles.text(dump).text().split("\n")) {
      String[] words = line.split(" ");
      if (words[0].equals("$var")) {
        byCode.put(
            words[3],
            byName.computeIfAbsent(
                words[4] + (words.length > 6 ? words[5] : ""), name -> new ArrayList<>()));
      } else if (line.startsWith("#")) {
        time = line;
      } else if (!time.isEmpty() && !line.startsWith("$")) {
        String value = words.length > 1 ? words[0].substring(1) : line.substring(0, 1);
        byCode
            .get(words.length > 1 ? words[1] : line.substring(1))
            .add(time + " " + value.replaceFirst("^0+(?=[01])|^x+(?=x)", ""));
      }
    }
    return byName;
  }
}
