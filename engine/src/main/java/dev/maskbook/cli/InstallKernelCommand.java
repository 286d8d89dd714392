package dev.maskbook.cli;

import dev.maskbook.flow.Version;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Figures;
import dev.maskbook.source.InputException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "install-kernel",
    description = "Adds the Maskbook kernel to an existing Jupyter that has IJava.")
final class InstallKernelCommand extends Job {
  private static final String GET_IJAVA =
      " Install it with 'conda install -c conda-forge ijava="
          + Ijava.SERIES
          + "', or run './maskbook lab', which brings its own Jupyter.";

  @Option(names = "--user", description = "For you, in every Jupyter that you start (the default).")
  private boolean user;

  @Option(names = "--sys-prefix", description = "In the environment of the Jupyter on the PATH.")
  private boolean sysPrefix;

  @Option(
      names = "--prefix",
      paramLabel = "DIR",
      description = "In DIR/share/jupyter: another environment, or /usr/local for all users.")
  private @Nullable Path prefix;

  @Option(names = "--seed", paramLabel = "N", hidden = true)
  long seed;

  @Override
  Outcome run(Console console) {
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new InputException(
          "The kernel needs a whole JDK, and the Java in " + KernelSpec.JDK + " has no JShell.");
    }
    return install(kernelJar(), System.getenv(), console);
  }

  Outcome install(Path kernelJar, Map<String, String> variables, Console console) {
    if (Stream.of(user, sysPrefix, prefix != null).filter(given -> given).count() > 1) {
      throw new InputException("Give only one of --user, --sys-prefix and --prefix.");
    }
    // A prefix with an IJava of its own has the Jupyter that is meant, whatever the PATH says.
    JupyterFolders jupyter =
        prefix != null && !Ijava.in(JupyterFolders.inPrefix(prefix)).isEmpty()
            ? JupyterFolders.only(JupyterFolders.inPrefix(prefix))
            : JupyterFolders.find(variables);
    Ijava ijava = ijava(jupyter);
    Path target = target(jupyter);
    KernelSpec spec = new KernelSpec(KernelSpec.folderIn(target), ijava);
    boolean changed = spec.write(kernelJar);
    Stream.of(untested(ijava), hidden(jupyter, target), borrowedJava(target))
        .flatMap(Optional::stream)
        .forEach(console::warn);
    return new Outcome(
        DONE,
        new Figures()
            .with("version", Version.number())
            .with("kernel", spec.folder().toString())
            .with("ijava", ijava.jar().toString())
            .with("java", KernelSpec.JDK.toString())
            .with("changed", changed),
        "The kernel 'Maskbook' is "
            + (changed ? "now" : "already")
            + " installed in "
            + spec.folder()
            + ".");
  }

  private static Ijava ijava(JupyterFolders jupyter) {
    List<Ijava> found =
        jupyter.searched().stream().flatMap(data -> Ijava.in(data).stream()).toList();
    if (found.isEmpty()) {
      String looked =
          jupyter.searched().stream().map(Path::toString).collect(Collectors.joining(", "));
      throw new InputException(
          jupyter.program() == null
              ? "There is no working Jupyter on the PATH, and no IJava in "
                  + looked
                  + ". Activate Jupyter's environment or name it with --prefix, or run './maskbook"
                  + " lab', which brings its own Jupyter."
              : jupyter.program() + " has no IJava kernel in " + looked + "." + GET_IJAVA);
    }
    Optional<Ijava> best =
        Stream.concat(
                found.stream().filter(Ijava::isTested), found.stream().filter(Ijava::isUsable))
            .findFirst();
    if (best.isEmpty()) {
      throw new InputException(
          "%s is IJava %s, and Maskbook needs IJava %s.%s"
              .formatted(found.get(0).jar(), found.get(0).version(), Ijava.SERIES, GET_IJAVA));
    }
    return best.get();
  }

  private Path target(JupyterFolders jupyter) {
    if (prefix != null) {
      return JupyterFolders.inPrefix(prefix);
    }
    Optional<Path> folder = sysPrefix ? jupyter.ofEnvironment() : Optional.of(jupyter.user());
    return folder.orElseThrow(
        () ->
            new InputException(
                "Cannot tell which environment Jupyter runs in. Name it with --prefix."));
  }

  private static Optional<String> untested(Ijava ijava) {
    return ijava.isTested()
        ? Optional.empty()
        : Optional.of(
            "This is IJava %s; Maskbook is tested only on %s."
                .formatted(ijava.version(), Ijava.SERIES));
  }

  /** Why Jupyter will not start the kernel that was just written. */
  private static Optional<String> hidden(JupyterFolders jupyter, Path target) {
    if (!jupyter.searched().contains(target)) {
      return Optional.of("Jupyter does not look in " + target + ". Add it to JUPYTER_PATH.");
    }
    return jupyter.searched().stream()
        .takeWhile(folder -> !folder.equals(target))
        .map(KernelSpec::folderIn)
        .filter(other -> Files.exists(other.resolve(KernelSpec.FILE)))
        .findFirst()
        .map(other -> "Jupyter finds the kernel in " + other + " first. Delete that folder.");
  }

  /** The JDK is not copied, which matters if it is the one that the launcher set up. */
  private static Optional<String> borrowedJava(Path target) {
    return Optional.ofNullable(System.getProperty("maskbook.home"))
        .filter(home -> KernelSpec.JDK.startsWith(home) && !target.startsWith(home))
        .map(home -> "The kernel runs on the JDK in " + KernelSpec.JDK + ", so keep that folder.");
  }

  /** The kernel's jar holds the command line too, and installs itself. */
  private static Path kernelJar() {
    if (InstallKernelCommand.class.getResource(
            "/" + KernelSpec.MAIN_CLASS.replace('.', '/') + ".class")
        == null) {
      throw new InputException(
          "This jar holds only the engine. Run './maskbook install-kernel' or 'java -jar"
              + " maskbook-kernel-all.jar install-kernel'.");
    }
    try {
      return Path.of(
          InstallKernelCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException malformed) {
      throw new CompilerFault("Maskbook cannot find its own jar.", malformed);
    }
  }
}
