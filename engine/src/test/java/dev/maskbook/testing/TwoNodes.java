package dev.maskbook.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.formats.UserFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;

/**
 * A Slurm cluster of two nodes with one core each, on loopback and in a folder of its own, run by
 * whoever runs the test.
 */
public final class TwoNodes implements AutoCloseable {
  /** The daemon ends when its keeper's input does, and so also if the JVM is killed. */
  private static final String KEEPER = "\"$@\" & daemon=$!; read -r line; kill -9 $daemon; wait";

  private static final String CONFIGURATION =
      """
      ClusterName=test
      SlurmctldHost=localhost(127.0.0.1)
      SlurmctldPort=%1$s
      CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
      AuthType=auth/none
      CredType=cred/none
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      MpiDefault=none
      MailProg=/bin/true
      SlurmUser=%4$s
      SlurmdUser=%4$s
      StateSaveLocation=%5$s/state
      SlurmdSpoolDir=%5$s/%%n
      SlurmctldPidFile=%5$s/controller.pid
      SlurmdPidFile=%5$s/%%n.pid
      SlurmctldLogFile=%5$s/controller.log
      SlurmdLogFile=%5$s/%%n.log
      SlurmdParameters=config_overrides
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU
      SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
      MessageTimeout=30
      BatchStartTimeout=120
      SlurmdTimeout=60
      ReturnToService=2
      MaxArraySize=2
      MinJobAge=3600
      NodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 Port=%2$s CPUs=1 RealMemory=2000
      NodeName=two NodeHostname=localhost NodeAddr=127.0.0.1 Port=%3$s CPUs=1 RealMemory=2000
      PartitionName=open Nodes=one,two Default=YES State=UP
      PartitionName=closed Nodes=one,two State=DOWN
      """;

  private final Path folder;
  private final Map<String, Process> keepers = new HashMap<>();

  public TwoNodes(Path folder) throws IOException {
    Judges.require("/usr/sbin/slurmctld", "slurmctld");
    Judges.require("/usr/sbin/slurmd", "slurmd");
    Judges.require("sbatch", "slurm-client");
    Judges.require("/usr/share/doc/libnss-wrapper", "libnss-wrapper");
    this.folder = folder.toRealPath();
    for (String name : List.of("state", "one", "two")) {
      Files.createDirectories(folder.resolve(name));
    }
    List<Integer> ports;
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket a = new ServerSocket(0, 1, loopback);
        ServerSocket b = new ServerSocket(0, 1, loopback);
        ServerSocket c = new ServerSocket(0, 1, loopback)) {
      ports = List.of(a.getLocalPort(), b.getLocalPort(), c.getLocalPort());
    }
    Files.writeString(
        folder.resolve("slurm.conf"),
        CONFIGURATION.formatted(
            ports.get(0),
            ports.get(1),
            ports.get(2),
            System.getProperty("user.name"),
            this.folder));
    assertThat(
            new String(
                asLocalhost(List.of("hostname")).start().getInputStream().readAllBytes(), UTF_8))
        .isEqualTo("localhost\n");
    try {
      keep("controller", "/usr/sbin/slurmctld", "-D", "-i");
      await("the controller", () -> !addresses(ports.get(0)).isEmpty());
      startNode("one");
      startNode("two");
      await(
          "both nodes",
          () -> run("sinfo", "-h", "-N", "-p", "open", "-o", "%t").equals(List.of("idle", "idle")));
      ports.forEach(
          port ->
              assertThat(addresses(port))
                  .as("where port %s listens", port)
                  .containsOnly("0100007F"));
    } catch (IOException | RuntimeException | AssertionError failure) {
      close();
      throw failure;
    }
  }

  /** What Slurm's commands need to find this cluster, and what makes short tasks start quickly. */
  public Map<String, String> environment() {
    return Map.of(
        "SLURM_CONF",
        folder.resolve("slurm.conf").toString(),
        "MASKBOOK_JAVA_OPTIONS",
        "-XX:TieredStopAtLevel=1");
  }

  /** A daemon listens on the address of the machine's name, which we therefore make localhost. */
  private ProcessBuilder asLocalhost(List<String> words) {
    ProcessBuilder command =
        new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
    command.environment().putAll(environment());
    command
        .environment()
        .putAll(Map.of("LD_PRELOAD", "libnss_wrapper.so", "NSS_WRAPPER_HOSTNAME", "localhost"));
    return command;
  }

  private void keep(String name, String... daemon) throws IOException {
    List<String> words =
        Stream.concat(Stream.of("sh", "-c", KEEPER, "sh"), Stream.of(daemon)).toList();
    keepers.put(
        name, asLocalhost(words).redirectOutput(folder.resolve(name + ".out").toFile()).start());
  }

  private void startNode(String name) throws IOException {
    keep(name, "/usr/sbin/slurmd", "-D", "-N", name);
  }

  /** Kills a node's daemon. Its tasks run on. */
  public void kill(String name) throws IOException {
    Process keeper = keepers.remove(name);
    keeper.getOutputStream().close();
    keeper.onExit().join();
  }

  /** The lines that one of Slurm's commands prints. */
  public List<String> run(String... words) {
    Object[] command =
        Stream.concat(
                Stream.of("env", "SLURM_CONF=" + folder.resolve("slurm.conf")), Stream.of(words))
            .toArray();
    return Judges.run(folder, command).output().lines().toList();
  }

  public void await(String what, BooleanSupplier condition) {
    Instant limit = Instant.now().plusSeconds(300);
    while (!condition.getAsBoolean()) {
      if (Instant.now().isAfter(limit)) {
        throw new AssertionError(
            "Waited in vain for "
                + what
                + ".\n"
                + String.join("\n", run("sh", "-c", "tail -n 20 *.out")));
      }
      LockSupport.parkNanos(100_000_000);
    }
  }

  /** The addresses on which a port listens, as Linux writes them. */
  private List<String> addresses(int port) {
    Pattern listening = Pattern.compile("(\\w+):%04X 0+:0000 0A".formatted(port));
    return Stream.of("tcp", "tcp6")
        .map(table -> Path.of("/proc/net", table))
        .filter(Files::exists)
        .flatMap(table -> listening.matcher(Assertions.contentOf(table.toFile())).results())
        .map(match -> match.group(1))
        .toList();
  }

  /**
   * Slurm detaches the supervisor of each task from its daemon. It is known by the files of this
   * cluster that it holds open.
   */
  private List<ProcessHandle> supervisors() {
    return ProcessHandle.allProcesses()
        .filter(process -> process.info().command().orElse("").endsWith("/slurmstepd"))
        .filter(
            process -> {
              try (Stream<Path> files = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
                return files.anyMatch(
                    file ->
                        Stream.of("one.log", "two.log")
                            .anyMatch(log -> UserFiles.isSame(file, folder.resolve(log))));
              } catch (IOException | UncheckedIOException gone) {
                return false;
              }
            })
        .toList();
  }

  @Override
  public void close() throws IOException {
    for (String name : List.copyOf(keepers.keySet())) {
      kill(name);
    }
    await(
        "the tasks to end",
        () -> {
          List<ProcessHandle> left = supervisors();
          left.forEach(
              supervisor ->
                  Stream.concat(supervisor.descendants(), Stream.of(supervisor))
                      .toList()
                      .forEach(ProcessHandle::destroyForcibly));
          return left.isEmpty();
        });
  }
}
