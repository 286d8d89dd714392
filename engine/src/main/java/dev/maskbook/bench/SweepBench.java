package dev.maskbook.bench;

import dev.maskbook.flow.SweepResult;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/** The benchmarks of sweeps. */
final class SweepBench {
  private static final String MULTIPLIER =
      """
      module mul #(parameter N = 4) (input [N-1:0] a, b, output [2*N-1:0] p);
        assign p = a * b;
      endmodule
      """;
  private static final int SAVED_POINTS = 1000;
  private static final int CORE_SEEDS = 30;

  private SweepBench() {}

  /**
   * The same command in a JVM that is confined to one core, and to two. The JVM's own compiler and
   * collector are confined with it.
   */
  static Figures cores(Peers peers) {
    Path spec = peers.write("mul.v", MULTIPLIER);
    Figures row =
        new Figures().with("case", "multipliers of 4 and 5 bits").with("points", 2 * CORE_SEEDS);
    List<OptionalDouble> rates = new ArrayList<>();
    // The launcher may have something to build, which is not to be timed.
    peers.run("", Peers.HOME.resolve("maskbook"), "--version");
    for (String cores : List.of("0", "0,1")) {
      rates.add(
          peers
              .run(
                  "",
                  "taskset",
                  "-c",
                  cores,
                  Peers.HOME.resolve("maskbook"),
                  "sweep",
                  spec,
                  "--vary",
                  "param.N=4,5",
                  "--vary",
                  "seed=1.." + CORE_SEEDS,
                  "--json")
              .map(Peers::json)
              .map(
                  result ->
                      OptionalDouble.of(
                          result.path("points").size() / result.path("seconds").asDouble()))
              .orElseGet(
                  () ->
                      peers.missing(
                          "a sweep on the cores " + cores, "it needs taskset and those cores")));
    }
    return row.withRounded("one_core_points_per_s", rates.get(0))
        .withRounded("two_cores_points_per_s", rates.get(1))
        .withRounded("ratio", Statistics.ratio(rates.get(1), rates.get(0)));
  }

  /**
   * Computes and saves many points, with a look at the live heap on the way, and then runs the same
   * sweep again.
   */
  static Figures resuming(Peers peers, Benchmarks.Sweeper sweeper, Observer observer) {
    List<String> words =
        List.of(
            peers.write("mul.v", MULTIPLIER).toString(),
            "--param",
            "N=3",
            "--vary",
            "goal=area,delay",
            "--vary",
            "seed=1.." + SAVED_POINTS / 2,
            "--save",
            peers.folder().resolve("points.jsonl").toString());
    Map<Integer, Double> liveMb = new ConcurrentSkipListMap<>();
    Monitor weighing =
        (task, fraction) -> {
          observer.show(task, fraction);
          Stream.of(SAVED_POINTS / 10, SAVED_POINTS / 2, SAVED_POINTS * 9 / 10)
              .filter(count -> fraction * SAVED_POINTS >= count)
              .forEach(count -> liveMb.computeIfAbsent(count, unused -> liveMb()));
        };
    double computing = Stopwatch.seconds(() -> require(sweeper.run(words, weighing), false));
    double resuming = Stopwatch.seconds(() -> require(sweeper.run(words, observer), true));
    Figures row =
        new Figures()
            .with("case", "multipliers of 3 bits")
            .with("points", SAVED_POINTS)
            .with("compute_s", computing)
            .with("resume_s", resuming)
            .withRounded("ratio", resuming / computing);
    liveMb.forEach((count, megabytes) -> row.withRounded("live_mb_at_" + count, megabytes));
    return row;
  }

  private static void require(SweepResult result, boolean restored) {
    if (result.points().stream()
        .anyMatch(point -> point.failure() != null || point.restored() != restored)) {
      throw new CompilerFault("The benchmark's sweep went wrong: " + result);
    }
  }

  private static double liveMb() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
  }
}
