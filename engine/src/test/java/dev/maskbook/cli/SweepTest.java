package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Cluster;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Origin;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.SweepPoint;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.logic.LogicPass;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  static final String MULTIPLIER =
      """
      module mul #(parameter N = 4) (input [N-1:0] a, b, output [2*N-1:0] p);
        assign p = a * b;
      endmodule
      """;
  private static final Design GATE = Design.equations("gate", "y = a*b + c");

  @TempDir Path folder;

  private record Run(int status, String out, String err) {}

  private static Run run(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Stream.of(words).map(String::valueOf).toList(),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  /** Asserts that a row has every figure that {@code compile} prints with some options. */
  static void assertLoneCompile(Object row, Path spec, Path out, Object... options)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    Run run =
        run(
            Stream.concat(
                    Stream.of("compile", spec, "-o", out, "--formats", "cif", "--json"),
                    Stream.of(options))
                .toArray());
    ObjectNode alone =
        ((ObjectNode) json.readTree(run.out())).remove(List.of("seconds", "labels", "files"));
    List<String> keys = new ArrayList<>();
    alone.fieldNames().forEachRemaining(keys::add);
    assertThat(keys).contains("area_um2", "delay_ns", "energy_pj");
    assertThat(((ObjectNode) json.readTree(json.writeValueAsString(row))).retain(keys))
        .isEqualTo(alone);
  }

  private Path file() {
    return folder.resolve("points.jsonl");
  }

  @Test
  void theCommandWritesRowsThatEqualLoneCompilesAndOpensThemAgain() throws IOException {
    Path spec = Judges.write(folder.resolve("gate.eqn"), "y = a*b + c\n");
    Path table = folder.resolve("table.csv");
    Run run =
        run(
            "sweep",
            spec,
            "--vary",
            "load.y=20,80.5",
            "--vary",
            "engine=search,socrates",
            "--drive",
            500,
            "--no-clock-gating",
            "--shrink",
            "--save",
            file(),
            "-o",
            table,
            "--json");
    assertThat(run.status()).as(run.err()).isZero();
    JsonNode points = new ObjectMapper().readTree(run.out()).get("points");
    assertThat(points).hasSize(4);
    for (JsonNode point : points) {
      assertLoneCompile(
          point,
          spec,
          folder.resolve("out"),
          "--load",
          "y=" + point.get("load.y"),
          "--engine",
          point.get("engine").asText(),
          "--drive",
          500);
    }
    List<CSVRecord> rows =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(Files.readString(table)))
            .getRecords();
    assertThat(rows)
        .extracting(row -> row.get("delay_ns"))
        .isEqualTo(points.findValuesAsText("delay_ns"));
    assertThat(
            new ObjectMapper()
                .readTree(run("sweep", "--open", file(), "--json").out())
                .get("points"))
        .isEqualTo(points);
    assertThat(run("sweep", "--open", file()).out())
        .contains("Measured by Maskbook " + Origin.build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--vary sead=1,2|Did you mean 'seed'?",
        "--vary N=1,2|param.N",
        "--vary param.M=1,2|has no parameter 'M'",
        "--vary param.N=2,x;y|does not set a parameter",
        "--vary param=1|param.NAME",
        "--vary seed=5..1|is empty",
        "--vary seed=1..5:0|never reaches",
        "--vary seed=1...5|is no range",
        "--vary seed=|no values",
        "--vary seed=1,,2|an empty value",
        "--vary seed=1,two|not a whole number",
        "--vary goal=area,sped|'sped'",
        "--vary tech=scmos,sky131|'sky130'",
        "--vary seed=1..999999999999|20,000 points",
        "--vary seed=1..200 --vary load=1..200|20,000 points",
        "--vary seed=1 --vary seed=2|varied twice",
        "--vary seed=1,2 --seed 3|both given and varied",
        "--vary seed=1,2 --time 5|for --on slurm",
        "--vary seed=1,2 --memory 4G|--mem 4G",
        "--vary seed=1,2 -o table.xlsx|.csv"
      })
  void badInputIsRefusedBeforeAnythingRuns(String words, String message) {
    Path spec = Judges.write(folder.resolve("mul.v"), MULTIPLIER);
    Run run =
        run(
            Stream.concat(Stream.of("sweep", spec, "--save", file()), Stream.of(words.split(" ")))
                .toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(file()).doesNotExist();
  }

  @Test
  void rangesAreExact() {
    assertThat(SweepAxis.parse("n=1..3,3,8..16:4").values())
        .containsExactly(1L, 2L, 3L, 8L, 12L, 16L);
    assertThat(SweepAxis.parse("n=4..40:x2").values()).containsExactly(4L, 8L, 16L, 32L);
    assertThat(SweepAxis.parse("supply=1..1.3:0.1").values()).containsExactly(1.0, 1.1, 1.2, 1.3);
    assertThat(SweepAxis.parse("reduce=0..20%:10").values()).containsExactly(0L, 10L, 20L);
    assertThat(SweepAxis.parse("tech=../a.yaml,scmos").values())
        .containsExactly("../a.yaml", "scmos");
  }

  @Test
  void aDesignKeepsEveryOptionThatIsNotGiven() {
    String words =
        "--tech scmos --seed 9 --style channels --fanout 9 --aspect 16:9 --side a=left --effort low"
            + " --goal delay --breadth 2 --depth 1 --skip simplify --division delay --divisors"
            + " cubes --distil-above 1 --all-kernels --no-complements --any-divisor --delay-model"
            + " fanout --critical current --allowance 2 --buses 5 --units adder=2 --asap --cost 2"
            + " --step 3 --heat 0.5 --moves 9 --cooling 0.5 --patience 2 --no-screening"
            + " --heuristic-start --shrink --algorithm anneal --wire-load 3 --transition 1 --period"
            + " 9 --param N=2 -D X --top t --pdk here --clock-gating";
    PointOptions options = new PointOptions(false);
    Function<String, Settings> alone =
        more ->
            new PointOptions(false).settings(Settings.DEFAULT, List.of((words + more).split(" ")));
    Settings own = alone.apply(" --load 10 --delay 3");
    assertThat(options.settings(own, List.of()).values()).isEqualTo(own.values());
    assertThat(
            options
                .settings(own, List.of("--load=70", "--delay=2", "--tech=scn3me", "--seed=1"))
                .values())
        .isEqualTo(alone.apply(" --load 70 --delay 2 --tech scn3me --seed 1").values());
    assertThat(options.settings(Settings.DEFAULT, List.of()).values())
        .isEqualTo(Settings.DEFAULT.values());
  }

  @Test
  void pointsShareLevelsAndASavedPointRunsNoPass() {
    AtomicInteger runs = new AtomicInteger();
    LogicPass counting =
        logic -> {
          runs.incrementAndGet();
          return logic;
        };
    Sweep sweep =
        Sweep.of(GATE.with(GATE.settings().withLogicPass(counting)))
            .vary("seed=1,2")
            .vary("load=10,90");
    SweepResult first = sweep.savedTo(file(), "1").run();
    assertThat(runs).hasValue(1);
    SweepResult second = sweep.savedTo(file(), "1").run();
    assertThat(runs).hasValue(1);
    assertThat(second.rows()).isEqualTo(first.rows());
    assertThat(second.design(3).timing().delayNs())
        .isEqualTo(first.points().get(3).figure("delay_ns"));
    assertThat(sweep.savedTo(file(), "2").run().points()).noneMatch(SweepPoint::restored);
  }

  @Test
  void aFunctionsFailureIsARowAndItsOtherPointsResume() {
    Sweep sweep =
        Sweep.of(point -> Design.of(Adders.of("ripple", 2 / point.integer("n")).logic()))
            .vary("n", 0, 1, 2)
            .savedTo(file());
    assertThat(sweep.run().points())
        .extracting(SweepPoint::status)
        .satisfiesExactly(
            status -> assertThat(status).contains("failed", "/ by zero"),
            status -> assertThat(status).isEqualTo("ok"),
            status -> assertThat(status).isEqualTo("ok"));
    SweepResult again = sweep.run();
    assertThat(again.points()).extracting(SweepPoint::restored).containsExactly(false, true, true);
    assertThat(again.points())
        .extracting(point -> point.figure("inputs"))
        .containsExactly(Double.NaN, 4.0, 2.0);
    assertThat(SweepResult.open(file()).rows()).isEqualTo(again.rows());
  }

  @Test
  void sweepsThatShareAFileAreToldApart() {
    Sweep.of(GATE).with("--load=10").vary("seed", 1).savedTo(file()).run();
    Sweep.of(GATE).with("--load=90").vary("seed", 2).savedTo(file()).run();
    assertThat(SweepResult.open(file()).rows())
        .extracting(row -> row.get("options"))
        .containsExactly("--load=10", "--load=90");
  }

  @Test
  void valuesThatDoNotGoTogetherAreFailedRows() {
    assertThat(Sweep.of(GATE).vary("tech=scn3me,sky130").vary("corner=tt,ss").run().points())
        .extracting(point -> point.failure() == null)
        .containsExactly(true, false, true, true);
  }

  @Test
  void aChangedHeaderOrMemoryFileIsMeasuredAgain() {
    Path spec =
        Judges.write(
            folder.resolve("rom.v"),
            "`include \"op.vh\"\n"
                + "module rom(input [1:0] a, input b, output y);\n"
                + "  reg m [0:3];\n"
                + "  initial $readmemb(\"rom.mem\", m);\n"
                + "  assign y = m[a] `OP b;\n"
                + "endmodule\n");
    Design design = Design.read(spec);
    BiFunction<String, String, Boolean> restored =
        (operator, bits) -> {
          Judges.write(folder.resolve("op.vh"), "`define OP " + operator + "\n");
          Judges.write(folder.resolve("rom.mem"), bits);
          SweepPoint point = Sweep.of(design).savedTo(file()).run().points().get(0);
          assertThat(point.status()).isEqualTo("ok");
          return point.restored();
        };
    assertThat(
            List.of(
                restored.apply("&", "0 0 0 1"),
                restored.apply("&", "0 0 0 1"),
                restored.apply("&", "0 1 1 0"),
                restored.apply("|", "0 1 1 0")))
        .containsExactly(false, true, false, false);
  }

  @Test
  void aTwinOrANearerFileNeverTakesAnotherFilesPoint() {
    String rom =
        "module rom(input [1:0] a, output y); reg m [0:3];"
            + " initial $readmemb(\"rom.mem\", m); assign y = m[a]; endmodule\n";
    Judges.write(folder.resolve("far/rom.mem"), "0 0 0 1");
    Judges.write(folder.resolve("twin/rom.mem"), "0 1 1 0");
    Function<String, Boolean> restored =
        place -> {
          SweepPoint point =
              Sweep.of(Design.read(Judges.write(folder.resolve(place + "/rom.v"), rom)))
                  .with("-I", folder.resolve("far").toString())
                  .savedTo(file())
                  .run()
                  .points()
                  .get(0);
          assertThat(point.status()).isEqualTo("ok");
          return point.restored();
        };
    assertThat(Stream.of("near", "near", "twin").map(restored)).containsExactly(false, true, false);
    Judges.write(folder.resolve("near/rom.mem"), "1 1 1 0");
    assertThat(restored.apply("near")).isFalse();
  }

  @Test
  void aFunctionsDesignIsSavedAsItsFilesAreNow() {
    Path header = Judges.write(folder.resolve("op.vh"), "`define OP & b\n");
    Path spec =
        Judges.write(
            folder.resolve("op.v"),
            "`include \"op.vh\"\nmodule op(input a, b, output y); assign y = a `OP; endmodule\n");
    Design held = Design.read(spec);
    int before = held.circuit().transistors().size();
    Judges.write(header, "`define OP ^ b\n");
    assertThat(Sweep.of(point -> held).savedTo(file()).run().points().get(0).figure("transistors"))
        .isNotEqualTo(before)
        .isEqualTo(Design.read(spec).circuit().transistors().size());
  }

  @Test
  void aPointIsNotKeptIfItsCatalogChangedUnderIt() {
    String gates =
        """
        format: 2
        name: few
        gates:
          zero: [{y: "!vdd", n: 2, p: 2}]
          one: [{y: "!gnd", n: 2, p: 4}]
          inv: [{y: "!a", n: 2, p: 4}]
          nand2: [{y: "!(a*b)", n: 3, p: 4}]
        """;
    Path catalog = Judges.write(folder.resolve("few.yaml"), gates);
    Sweep sweep = Sweep.of(GATE).with("--lib", catalog.toString()).savedTo(file());
    sweep.run(
        (task, fraction) -> {
          if (catalog.toFile().length() == gates.length()) {
            Judges.write(catalog, gates.replace("n: 3", "n: 12"));
          }
        },
        (point, number) -> {});
    Judges.write(catalog, gates);
    assertThat(sweep.run().points()).noneMatch(SweepPoint::restored);
    assertThat(sweep.run().points()).allMatch(SweepPoint::restored);
  }

  @Test
  void aPointThatRunsOutOfMemoryIsTriedAgainAloneAndThenReported() {
    AtomicInteger tries = new AtomicInteger();
    SweepResult result =
        Sweep.of(
                point -> {
                  int n = point.integer("n");
                  if (n == 2 || (n == 1 && tries.incrementAndGet() == 1)) {
                    throw new OutOfMemoryError();
                  }
                  return GATE;
                })
            .vary("n=1..3")
            .run();
    assertThat(result.points())
        .extracting(SweepPoint::failure)
        .containsExactly(null, "Maskbook ran out of memory.", null);
    assertThat(tries).hasValue(2);
  }

  @Test
  void whatANodeCannotMakeIsRefusedWithTheReason() {
    Map.of(
            Sweep.of(point -> GATE), "a function",
            Sweep.of(GATE.with(GATE.settings().withLogicPass(logic -> logic))),
                "a pass of your own",
            Sweep.of(Design.of(GATE.logic())), "built by a program")
        .forEach(
            (sweep, reason) ->
                assertThatThrownBy(() -> sweep.savedTo(file()).on(Cluster.DEFAULT).run())
                    .hasMessageContainingAll("cannot be sent to a node", reason));
    assertThatThrownBy(() -> Sweep.of(GATE).on(Cluster.DEFAULT).run())
        .hasMessageContaining("needs --save");
    assertThat(file()).doesNotExist();
  }
}
