package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Cluster;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.TwoNodes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps on a real Slurm. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class SlurmTest {
  @TempDir static Path home;
  private static TwoNodes nodes;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    nodes = new TwoNodes(home);
  }

  @AfterAll
  static void stop() throws IOException {
    if (nodes != null) {
      nodes.close();
    }
  }

  private static Cluster cluster() {
    return Cluster.DEFAULT.withEnvironment(nodes.environment());
  }

  private static List<String> jobs(String... filter) {
    return nodes.run(
        Stream.concat(Stream.of("squeue", "-h", "-r"), Stream.of(filter)).toArray(String[]::new));
  }

  @Test
  void theTableIsThatOfThisMachineAndEachRowThatOfALoneCompile() throws IOException {
    boolean whole = Boolean.getBoolean("maskbook.slurm");
    Path awkward = folder.resolve("a b'\"$(touch x)`;%j\\n");
    Path spec = Judges.write(awkward.resolve("mul.v"), SweepTest.MULTIPLIER);
    Sweep sweep =
        Sweep.of(Design.read(spec))
            .with("--effort", "low")
            .vary("param.N=2,3")
            .vary("goal=area,delay")
            .vary("tech=scn3me,sky130")
            .vary(whole ? "seed=1..3" : "seed=2");
    List<Map<String, Object>> rows =
        sweep
            .savedTo(awkward.resolve("mul.jsonl"))
            .on(cluster().withBatch(whole ? 12 : 8))
            .run()
            .rows();

    assertThat(rows)
        .hasSize(whole ? 24 : 8)
        .isEqualTo(sweep.run().rows())
        .allMatch(row -> row.get("status").equals("ok"));
    assertThat(awkward.toFile().list()).containsExactlyInAnyOrder("mul.v", "mul.jsonl");
    // The first and the last row have every value between them.
    for (int i = 0; i < rows.size(); i += whole ? 1 : rows.size() - 1) {
      Map<String, Object> row = rows.get(i);
      SweepTest.assertLoneCompile(
          row,
          spec,
          folder.resolve("out" + i),
          "--effort",
          "low",
          "--param",
          "N=" + row.get("param.N"),
          "--goal",
          row.get("goal"),
          "--tech",
          row.get("tech"),
          "--seed",
          row.get("seed"));
    }
  }

  /** The last test, since Slurm takes its time to use a node again. */
  @Test
  @Order(Integer.MAX_VALUE)
  void killingTheSweepATaskAndANodeLosesNoFinishedPoint() throws IOException {
    Path spec = Judges.write(folder.resolve("gate.eqn"), "y = a ^ b ^ c\n");
    // A task may outlive this test, but not the cluster.
    Path file = home.resolve("gate.jsonl");
    ProcessBuilder command =
        new ProcessBuilder(
                Judges.java(
                    Main.class,
                    "sweep",
                    spec,
                    "--vary",
                    "seed=1..16",
                    "--save",
                    file,
                    "--on",
                    "slurm",
                    "--batch",
                    8))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("said").toFile());
    command.environment().putAll(nodes.environment());
    Process first = command.start();
    try {
      nodes.await("a point", () -> !first.isAlive() || !delivered(file).isEmpty());
      assertThat(first.isAlive()).as(Files.readString(folder.resolve("said"))).isTrue();
    } finally {
      first.destroyForcibly().onExit().join();
    }
    List<String> finished = delivered(file);
    nodes.run("scancel", "--signal=KILL", "--full", "--nodelist=one");
    nodes.kill("two");
    // Slurm would find this out by itself, but only after a minute.
    nodes.run("scontrol", "update", "NodeName=two", "State=DOWN", "Reason=killed");
    Sweep sweep = Sweep.of(Design.read(spec)).vary("seed=1..16");
    assertThat(sweep.savedTo(file).on(cluster().withBatch(8)).run().rows())
        .isEqualTo(sweep.run().rows());
    // A line holds the seconds that it took, so a point that was measured again would differ.
    assertThat(Files.readAllLines(file)).hasSize(1 + 16).containsAll(finished);
  }

  /** The lines that tasks have written, and that wait in the shared folder. */
  private static List<String> delivered(Path file) {
    return Stream.ofNullable(new File(file + ".slurm").listFiles())
        .flatMap(Stream::of)
        .flatMap(array -> Stream.ofNullable(array.listFiles()).flatMap(Stream::of))
        .filter(result -> result.getName().matches("[0-9a-f]{64}"))
        .map(result -> UserFiles.text(result.toPath()).text())
        .toList();
  }

  @Test
  void aSecondRunAttachesToTheJobsAndAnInterruptCancelsThem() {
    Sweep sweep =
        Sweep.of(Design.equations("gate", "y = a*b"))
            .vary("seed=1..50")
            .savedTo(folder.resolve("gate.jsonl"))
            .on(
                cluster()
                    .withPartition("closed")
                    .withAccount("vlsi")
                    .withTime("7")
                    .withMemory("600M"));
    assertThatThrownBy(
            () ->
                sweep.run(
                    endingWhenQueued(new IllegalStateException("The kernel dies.")),
                    (point, number) -> {}))
        .hasMessage("The kernel dies.");
    List<String> queued = jobs("-p", "closed", "-o", "%F_%K");
    // Four points go ahead to be timed, in arrays of no more than this cluster's two.
    assertThat(jobs("-p", "closed", "-o", "%K %a %l %m"))
        .containsExactlyInAnyOrder(
            "0 vlsi 7:00 600M", "1 vlsi 7:00 600M", "0 vlsi 7:00 600M", "1 vlsi 7:00 600M");
    long arrays = queued.stream().map(task -> task.split("_")[0]).distinct().count();

    assertThatThrownBy(
            () -> sweep.run(endingWhenQueued(new CancellationException()), (point, number) -> {}))
        .isInstanceOf(CancellationException.class);
    assertThat(jobs("-p", "closed", "-t", "all", "-o", "%T")).containsOnly("CANCELLED");
    assertThat(Set.copyOf(jobs("-p", "closed", "-t", "all", "-o", "%F"))).hasSize((int) arrays);
    assertThat(folder.toFile().list()).containsExactly("gate.jsonl");
  }

  private static Monitor endingWhenQueued(RuntimeException end) {
    return (task, fraction) -> {
      if (task.endsWith("waiting: 4)")) {
        throw end;
      }
    };
  }

  @Test
  void aTaskThatRunsOutOfMemoryIsTriedAgainAndThenReported() {
    Sweep sweep =
        Sweep.ofAdders()
            .with("--kind", "kogge-stone")
            .vary("width", 256)
            .savedTo(folder.resolve("wide.jsonl"));
    assertThat(
            sweep
                .on(cluster().withMemory("6M").withAccount("starved"))
                .run()
                .points()
                .get(0)
                .status())
        .contains("3 tasks", "OutOfMemoryError", "--mem");
    assertThat(jobs("-A", "starved", "-t", "all", "-o", "%T"))
        .containsExactly("FAILED", "FAILED", "FAILED");
  }

  @Test
  void whatSlurmRefusesIsSaidInItsWords() {
    Sweep sweep =
        Sweep.of(Design.equations("gate", "y = a*b")).savedTo(folder.resolve("gate.jsonl"));
    assertThatThrownBy(() -> sweep.on(cluster().withPartition("nowhere")).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("invalid partition");
    assertThat(folder.toFile().list()).containsExactly("gate.jsonl");
  }
}
