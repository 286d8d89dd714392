package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.maskbook.testing.Judges;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.OptionSpec;

/**
 * No value of any option is a fault of ours. CI tries a seeded sample, and {@code
 * -Dmaskbook.fuzz=100000} all.
 */
class OptionFuzzTest {
  private static final List<String> VALUES =
      List.of(
          "",
          "0",
          "-1",
          "0.001",
          "1e-320",
          "1e400",
          "NaN",
          "Infinity",
          "2147483647",
          "0,5",
          "a=1e300",
          "y=-1",
          "=",
          "*",
          ",",
          "1:0");

  @TempDir Path folder;

  private List<List<String>> commands() {
    String logic = Judges.write(folder.resolve("spec.eqn"), "y = !(a*b + c)").toString();
    String table = Judges.write(folder.resolve("table.csv"), "y\na\nb\nc\n").toString();
    String machine =
        Judges.write(
                folder.resolve("machine.pl"),
                """
                width(4).
                main :- run(0, 0).
                run(Pc, Acc) :- mem(Pc, Op, Arg), Next is Pc + 1, do(Op, Arg, Acc, New), run(Next, New).
                do(add, Arg, Acc, New) :- New is Acc + Arg.
                do(stop, _, _, _) :- fail.
                mem(0, add, 1).
                mem(1, stop, 0).
                """)
            .toString();
    return List.of(
        List.of("compile", logic, "-o", folder.resolve("out").toString()),
        List.of("size", logic, "--reduce", "10", "--algorithm", "anneal"),
        List.of("synth", logic),
        List.of("minimize", logic),
        List.of("simulate", machine),
        List.of("adder", "search", "--width", "4"),
        List.of("mux", table, "--deadline", "100"));
  }

  @Test
  void anyValueGivesAResultOrAMessage() {
    List<List<String>> lines = new ArrayList<>();
    for (List<String> command : commands()) {
      assertThat(run(command)).isEqualTo("0");
      for (OptionSpec option :
          ArgumentParser.parser(new Main())
              .getSubcommands()
              .get(command.get(0))
              .getCommandSpec()
              .options()) {
        if (option.arity().max() > 0 && option.auxiliaryTypes()[0] != Path.class) {
          VALUES.forEach(
              value ->
                  lines.add(
                      Stream.concat(command.stream(), Stream.of(option.longestName() + "=" + value))
                          .toList()));
        }
      }
    }
    Collections.shuffle(lines, new Random(1));
    assertThat(
            lines.stream()
                .limit(Integer.getInteger("maskbook.fuzz", 300))
                .map(this::run)
                .filter(outcome -> !outcome.matches("[012]")))
        .isEmpty();
  }

  /** The exit status, or all about a fault. */
  private String run(List<String> line) {
    StringWriter err = new StringWriter();
    int status =
        assertTimeoutPreemptively(
            Duration.ofSeconds(60),
            () -> Main.run(line, new PrintWriter(new StringWriter()), new PrintWriter(err, true)),
            line::toString);
    return status == 70
        ? line + ": " + err.toString().lines().skip(1).limit(3).toList()
        : "" + status;
  }
}
