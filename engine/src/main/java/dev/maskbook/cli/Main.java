package dev.maskbook.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.Version;
import dev.maskbook.flow.fit.Refit;
import dev.maskbook.run.HeapTooSmall;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. */
@Command(
    name = "maskbook",
    description = "A silicon compiler that lives in a Jupyter notebook.",
    subcommands = {
      CompileCommand.class,
      TileCommand.class,
      SweepCommand.class,
      CheckCommand.class,
      MinimizeCommand.class,
      SynthCommand.class,
      SizeCommand.class,
      SimulateCommand.class,
      SpiceCommand.class,
      AdderCommand.class,
      MuxCommand.class,
      MuxCellsCommand.class,
      BenchCommand.class,
      LibraryCommand.class,
      FitCommand.class,
      InstallKernelCommand.class,
      Main.Doctor.class,
      Main.Lab.class,
      Main.Report.class,
      Main.Test.class,
      Main.Jupyter.class
    })
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int OUR_FAULT = 70;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  /** The launcher runs these commands itself. They are declared for their help. */
  static class Launched {
    @Option(names = "--seed", paramLabel = "N", hidden = true)
    long seed;
  }

  @Command(
      name = "lab",
      description =
          "Sets up all it needs and opens JupyterLab on the course's index. Options go to"
              + " JupyterLab.")
  static final class Lab extends Launched {}

  @Command(
      name = "report",
      description = "Runs a notebook and writes one self-contained HTML file.")
  static final class Report extends Launched {
    @Parameters(paramLabel = "NOTEBOOK", arity = "0..*", description = "The notebooks to run.")
    List<Path> notebooks = List.of();

    @Option(
        names = {"-o", "--output"},
        paramLabel = "FILE",
        description = "The page (default: NOTEBOOK.html).")
    @Nullable Path output;

    @Option(names = "--no-code", description = "Leave the cells' code out of the page.")
    boolean noCode;

    @Option(
        names = "--in-place",
        description = "Write no page, but store small outputs in each notebook.")
    boolean inPlace;

    @Option(
        names = "--keep-going",
        description = "Run the cells after one that fails, and show its error in the result.")
    boolean keepGoing;
  }

  @Command(
      name = "test",
      description = "Sets up all it needs and runs all tests and notebooks. Options go to Maven.")
  static final class Test extends Launched {}

  @Command(
      name = "jupyter",
      description = "Runs the environment's Jupyter, in which the kernel is named maskbook.")
  static final class Jupyter extends Launched {}

  @Command(
      name = "doctor",
      description = "Says what is present, what is missing, and what each is for.")
  static final class Doctor extends Launched {}

  Main() {}

  public static void main(String[] args) {
    System.exit(
        run(
            List.of(args),
            // System.out would hide a full disk.
            new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
  }

  /** Runs a command and returns its exit status. */
  public static int run(List<String> args, PrintWriter out, PrintWriter err) {
    try {
      return dispatch(args, out, err);
    } catch (InputException | InvalidPathException mistake) {
      err.println(mistake.getMessage());
      return BAD_INPUT;
    } catch (HeapTooSmall early) {
      err.println(
          early.getMessage()
              + " Give Maskbook more with MASKBOOK_JAVA_OPTIONS="
              + early.option()
              + ".");
      return OUR_FAULT;
    } catch (OutOfMemoryError full) {
      err.println(
          "Maskbook ran out of memory. Give it more, for example with"
              + " MASKBOOK_JAVA_OPTIONS=-Xmx8g.");
      return OUR_FAULT;
    } catch (RuntimeException | JsonProcessingException | StackOverflowError fault) {
      err.println(
          "This is a fault in Maskbook, not in your input. Please report it with what follows.");
      fault.printStackTrace(err);
      return OUR_FAULT;
    }
  }

  private static int dispatch(List<String> args, PrintWriter out, PrintWriter err)
      throws JsonProcessingException {
    Source line =
        Source.of(
            "the command line",
            "maskbook " + String.join(" ", args).replaceAll("[\\p{Cc}\\p{Cf}]", "?"));
    List<Name> words = new ArrayList<>();
    int at = "maskbook ".length();
    int last = line.text().length();
    for (String arg : args) {

      words.add(new Name(arg, line.span(Math.min(at, last), Math.min(at + arg.length(), last))));
      at += arg.length() + 1;
    }
    List<CommandLine> parsed =
        ArgumentParser.parse(ArgumentParser.parser(new Main()), words, line.span(0, last))
            .asCommandLineList();
    CommandLine command = parsed.get(parsed.size() - 1);
    if (parsed.get(0).isVersionHelpRequested()) {
      out.println("Maskbook " + Version.number());
      return Job.DONE;
    }
    if (parsed.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      command.usage(out);
      return Job.DONE;
    }
    if (command.getCommand() instanceof Launched) {
      throw new InputException(
          "'" + command.getCommandName() + "' needs the launcher: run it through ./maskbook.");
    }
    if (!(command.getCommand() instanceof Job job)) {
      command.usage(err);
      return BAD_INPUT;
    }
    Console console = new Console(err);
    Job.Outcome outcome = Refit.watchedBy(console, () -> job.run(console));
    out.println(job.json ? new ObjectMapper().writeValueAsString(outcome.json()) : outcome.text());
    if (out.checkError()) {
      throw new InputException("Cannot write the result to standard output.");
    }
    return outcome.status();
  }
}
