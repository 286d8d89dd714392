package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The launcher in a checkout of empty files, with stand-ins for the programs that it starts, which
 * note their calls. tools/try-install takes the same ways with the real ones.
 */
class LauncherTest {
  /** A step that has a file {@code kill-STEP} kills the launcher's process group half way. */
  private static final String STAND_IN =
      """
      #!/bin/sh
      step() {
        echo "$1" >>"$TRIAL/calls"
        if [ -e "$TRIAL/kill-$1" ]; then rm "$TRIAL/kill-$1"; kill -9 0; fi
        if [ -e "$TRIAL/slow" ]; then sleep 0.3; fi
      }
      case "${0##*/} $*" in
        "java -fullversion") echo "openjdk full version \\"$(cat "$TRIAL/version")\\"" >&2 ;;
        java*ArchiveClassesAtExit*)
          step train
          for word; do case $word in -XX:Archive*) [ -e "$TRIAL/unable" ] || echo classes >"${word#*=}" ;; esac; done ;;
        java*SharedArchiveFile*) step shared ;;
        java*install-kernel*) step register ;;
        java*) step plain ;;
        mvn*)
          [ ! -e engine/target/quick/half-written ] || exit 1
          mkdir -p engine/target/quick kernel-extensions/target/quick
          : >engine/target/quick/half-written; step build; rm engine/target/quick/half-written
          echo jar >engine/target/quick/maskbook-engine-all.jar
          echo jar >kernel-extensions/target/quick/maskbook-kernel-all.jar ;;
        micromamba*)
          mkdir "$5" "$5/bin" || exit 1
          step environment; cp "$0" "$5/bin/jupyter" ;;
        jupyter*--seed*) exit 1 ;;
        jupyter*) step "$1" ;;
      esac
      """;

  private static final String SYSTEM =
      "bash cat cksum cmp cp dirname find flock grep head ls mkdir mv perl rm sed sleep touch tr";

  @TempDir Path trial;
  private Path home;

  @BeforeEach
  void aCheckout() throws IOException {
    home = trial.resolve("a \"checkout\"");
    for (String file : List.of("maskbook", "tools/doctor", "binder/no-debugger.json")) {
      Judges.write(home.resolve(file), Files.readString(Judges.HOME.resolve(file)));
    }
    for (String file :
        List.of(
            "pom.xml",
            "catalogs/a",
            "technology/a",
            "notebooks/a",
            "binder/environment.yml",
            "engine/pom.xml",
            "engine/src/main/a",
            "kernel-extensions/pom.xml",
            "kernel-extensions/src/main/a")) {
      Judges.write(home.resolve(file), "");
    }
    Judges.write(trial.resolve("version"), "17.0.1");
    for (String program : List.of("java", "javac", "mvn", "micromamba")) {
      Path file = Judges.write(trial.resolve("bin").resolve(program), STAND_IN);
      assertThat(file.toFile().setExecutable(true)).isTrue();
    }
    Judges.run(
        trial,
        "sh",
        "-c",
        "for tool in " + SYSTEM + "; do ln -s \"$(command -v $tool)\" bin; done");
  }

  /** JUnit would warn of each link. */
  @AfterEach
  void removeTheLinks() {
    Judges.run(trial, "rm", "-r", "bin");
  }

  /** Runs a script in which {@code maskbook} is the launcher, with no programs but those of bin. */
  private Judges.Run shell(String script) {
    Judges.write(trial.resolve("calls"), "");
    return Judges.run(
        trial,
        "env",
        "-i",
        "TRIAL=" + trial,
        "PATH=" + trial.resolve("bin"),
        "bash",
        "-c",
        "maskbook() { bash \"$0\"/maskbook \"$@\"; }; " + script,
        home);
  }

  private List<String> calls(String script) throws IOException {
    Judges.Run run = shell(script);
    assertThat(run.status()).as(run.output()).isZero();
    return Files.readAllLines(trial.resolve("calls"));
  }

  @Test
  void onlyWhatIsStaleIsMadeAgain() throws IOException {
    assertThat(calls("maskbook lab --seed 1"))
        .containsExactly("environment", "build", "register", "lab");
    assertThat(calls("maskbook lab")).containsExactly("register", "lab");
    assertThat(calls("sleep 0.02; rm \"$0\"/kernel-extensions/src/main/a; maskbook check"))
        .containsExactly("train", "shared");
    assertThat(calls("maskbook lab")).containsExactly("build", "register", "lab");
    assertThat(calls("echo more >>\"$0\"/binder/environment.yml; maskbook lab"))
        .containsExactly("environment", "register", "lab");
    home = Files.move(home, trial.resolve("moved"));
    assertThat(calls("maskbook lab")).containsExactly("environment", "register", "lab");
  }

  @ParameterizedTest
  @CsvSource({
    "environment, lab, environment build register lab",
    "build, lab, build register lab",
    "register, lab, register lab",
    "train, check, train shared"
  })
  void aKilledStepIsTakenAgain(String step, String command, String again) throws IOException {
    Judges.write(trial.resolve("kill-" + step), "");
    assertThat(calls("set -m; maskbook " + command + " & wait $!; [ $? = 137 ]")).endsWith(step);
    assertThat(calls("maskbook " + command)).containsExactly(again.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"perl", "flock"})
  void twoLaunchersAtOnceShareTheWork(String absent) throws IOException {
    Judges.require("flock", "util-linux");
    Judges.require("perl", "perl-base");
    Files.delete(trial.resolve("bin").resolve(absent));
    Judges.write(trial.resolve("slow"), "");
    assertThat(calls("maskbook lab & maskbook lab && wait $!"))
        .containsExactlyInAnyOrder("environment", "build", "register", "register", "lab", "lab");
  }

  @Test
  void theClassArchiveIsMadeOnceAndAgainWhenItIsStaleOrGone() throws IOException {
    assertThat(calls("maskbook check")).containsExactly("build", "train", "shared");
    assertThat(calls("maskbook check")).containsExactly("shared");
    Files.delete(home.resolve(".maskbook/engine.jsa"));
    assertThat(calls("maskbook check")).containsExactly("train", "shared");
    Judges.write(home.resolve(".maskbook/maskbook-engine-all.jar"), "another jar");
    assertThat(calls("maskbook check")).containsExactly("train", "shared");

    Judges.write(trial.resolve("unable"), "");
    assertThat(calls("echo '# another version' >>bin/java; maskbook check"))
        .containsExactly("train", "plain");
    assertThat(calls("maskbook check")).containsExactly("plain");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rm bin/mvn; maskbook check | apt install maven",
        "rm bin/javac; maskbook check | building needs a JDK",
        "echo 11.0.2 >version; maskbook check | building needs a JDK, version 17",
        "maskbook check; echo 1.8.0_292 >version; maskbook check | running needs JDK 17",
        "rm bin/micromamba; maskbook lab | Install micromamba",
        "MASKBOOK_ENV=nowhere maskbook lab | nowhere, which has no bin/jupyter",
        "rm \"$0\"/pom.xml; maskbook test | needs a checkout",
        "rm \"$0\"/pom.xml; maskbook check | Unpack the release again",
        "maskbook doctor --jsn | does not expect"
      })
  void whatIsMissingIsNamed(String script, String advice) {
    Judges.Run run = shell(script);
    assertThat(run.output()).contains(advice);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void theDoctorNeedsNeitherJavaNorMavenAndChangesNothing() throws IOException {
    JsonNode well = new ObjectMapper().readTree(shell("maskbook doctor --seed 1 --json").output());
    assertThat(well.get("home").asText()).isEqualTo(home.toRealPath().toString());
    assertThat(well.get("can_compile").asBoolean()).isTrue();
    assertThat(well.at("/parts/java/found").asText()).endsWith("version 17.0.1");

    Judges.Run run = shell("rm bin/java bin/mvn; maskbook doctor --json");
    JsonNode ill = new ObjectMapper().readTree(run.output());
    assertThat(run.status()).isEqualTo(1);
    assertThat(ill.at("/parts/maven/advice").asText()).contains("apt install maven");
    assertThat(ill.get("parts"))
        .allMatch(part -> part.has("for") && part.has("found") != part.has("advice"));
    assertThat(shell("maskbook doctor").output())
        .contains("MISSING  java", "present  conda", "'compile' cannot run, and 'lab' can.");
    assertThat(shell("maskbook doctor --help").output()).startsWith("Usage: maskbook doctor");
    assertThat(home.resolve(".maskbook")).doesNotExist();
  }
}
