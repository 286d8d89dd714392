package dev.maskbook.formats.yosys;

import dev.maskbook.formats.ExternalProgram;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs Yosys, the one outside program on the way to masks, in a folder of its own that holds all
 * that it may read. A spec can ask for work without end, so Yosys is stopped at the limits.
 */
final class Yosys {
  static final Limit SECONDS = new Limit("Verilog", 30, "seconds of processor time in Yosys");
  static final Limit MEMORY = new Limit("Verilog", 2_000, "MB of memory in Yosys (on Linux)");
  private static final Limit OUTPUT = new Limit("Verilog", 300, "MB of netlist from Yosys");

  private static final String READ =
      "read_slang -j 1 --no-proc --no-implicit-memories --ignore-timing --ignore-assertions"
          + " --allow-use-before-declare --relax-enum-conversions --relax-string-conversions"
          + " --allow-hierarchical-const --unroll-limit 10000000 --diag-source=false ";
  private static final String NETLIST = "netlist.json";
  private static final String LOWER = "; proc -norom -noopt; flatten; write_json " + NETLIST;
  private static final String REMEDY =
      " Install it with 'micromamba install -c conda-forge yosys', or put micromamba, mamba or"
          + " conda on the PATH, so that ./maskbook can set up its own.";

  private static final String ENDLESS =
      "Yosys was stopped. Look for a loop or a recursion without end, or a huge width.";

  /** Yosys's messages, and its netlist if it succeeded. */
  record Answer(String log, Optional<YosysNetlist> netlist) {}

  private final Path program;
  private final Limit seconds;
  private final Limit memory;

  Yosys(Path program, Limit seconds, Limit memory) {
    this.program = program;
    this.seconds = seconds;
    this.memory = memory;
  }

  static Yosys installed() {
    return new Yosys(find(System.getenv(), System.getProperty("maskbook.home")), SECONDS, MEMORY);
  }

  /** The Yosys of Maskbook's environment, or else the first on the PATH. */
  static Path find(Map<String, String> environment, @Nullable String home) {
    return ExternalProgram.find("yosys", environment, home)
        .orElseThrow(
            () ->
                new InputException(
                    "Reading Verilog needs Yosys 0.69 or later, and there is none in the"
                        + " environment or on the PATH."
                        + REMEDY));
  }

  /**
   * Elaborates a text.
   *
   * @param arguments words for read_slang, which hold nothing that a script could take for more
   * @param data the text of the files that $readmemh may read, by name
   */
  Answer run(SourceLocations text, String arguments, Map<String, String> data, Monitor monitor) {
    ExternalProgram.Limits limits =
        new ExternalProgram.Limits(seconds, memory, OUTPUT, ENDLESS, text.start());
    try (ExternalProgram yosys = new ExternalProgram(limits)) {
      yosys.write(SourceLocations.FILE, text.text());
      for (Map.Entry<String, String> file : data.entrySet()) {
        yosys.write(file.getKey(), file.getValue());
      }
      yosys.start(program, "-Q", "-T", "-p", READ + arguments + " " + SourceLocations.FILE + LOWER);
      yosys.await(
          () -> {
            monitor.progress("Elaborating", 0);
            return false;
          });
      String said = yosys.printed();
      if (yosys.succeeded()) {
        return new Answer(
            said, Optional.of(NetlistReader.read(yosys.file(NETLIST), text, monitor)));
      }
      if (said.contains("No such command: read_slang")) {
        throw new InputException(
            text.start(),
            program + " is too old: reading Verilog needs Yosys 0.69 or later." + REMEDY);
      }
      yosys.checkMemory(said);
      return new Answer(said, Optional.empty());
    } catch (IOException failure) {
      throw new InputException("Cannot run " + program + ": " + failure.getMessage() + ".");
    }
  }
}
