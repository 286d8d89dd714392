package dev.maskbook.flow.tile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.export.Export;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.shuttle.Project;
import dev.maskbook.formats.shuttle.ProjectInfo;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Writes a submission's folder, whole or not at all. What the user wrote there stays. */
final class SubmissionFiles {
  private static final List<String> FORMATS = List.of("gds", "lef", "v", "spice", "sdc", "spef");
  private static final String DATASHEET = "docs/info.md";
  private static final String LIBRARY = "library";
  private static final String LICENSE = "LICENSE";

  private final Submission submission;
  private final Design design;
  private final Path folder;
  private final Overwrite overwrite;
  private final Map<Path, byte[]> files = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  SubmissionFiles(Submission submission, Path folder, Overwrite overwrite) {
    this.submission = submission;
    design = submission.design();
    this.folder = folder;
    List<Path> read = new ArrayList<>(design.filesRead());
    read.addAll(submission.sourceFiles());
    this.overwrite = overwrite.reading(read);
  }

  Submission.Written write() {
    files.putAll(Export.contents(design, folder, FORMATS, overwrite, design.monitor()));
    ProjectInfo info = info();
    addInfo(info);
    submission.project.ifPresent(this::copyProject);
    if (!isOwnTop()) {
      String netlist = design.name() + ".v";
      files.put(
          folder.resolve(Project.SOURCES).resolve(netlist), files.get(folder.resolve(netlist)));
    }
    if (submission
        .project
        .filter(project -> Files.exists(project.folder().resolve(DATASHEET)))
        .isEmpty()) {
      addDocument(DATASHEET, Datasheet.of(submission, info).getBytes(UTF_8));
    }
    addLicense();
    submission.ownLibrary.ifPresent(this::copyLibrary);
    overwrite.write(files);
    return new Submission.Written(List.copyOf(files.keySet()), List.copyOf(notes));
  }

  /**
   * Whether a project's sources have the tile as their top module. If not, the netlist stands in.
   */
  private boolean isOwnTop() {
    return submission.wrapped().pinout().isNative()
        && submission
            .project
            .filter(project -> project.info().top().equals(design.name()))
            .isPresent();
  }

  /** Nobody else has these cells, and simulating or timing the netlist takes them. */
  private void copyLibrary(Path library) {
    FileUtils.listFiles(library.toFile(), null, false).stream()
        .filter(file -> !file.isHidden())
        .sorted()
        .forEach(
            file ->
                files.put(
                    folder.resolve(LIBRARY).resolve(file.getName()),
                    UserFiles.bytes(file.toPath())));
  }

  private ProjectInfo info() {
    Optional<ProjectInfo> given = submission.project.map(Project::info);
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("title", submission.source.name());
    texts.put("description", Datasheet.description(submission));
    texts.put("language", "Verilog");
    given.ifPresent(info -> texts.putAll(info.texts()));
    texts.putAll(submission.request.texts());
    Map<String, String> pinout = new LinkedHashMap<>();
    submission.pinout().forEach(use -> pinout.put(use.pin(), use.signal()));
    double worksNs =
        submission.isInTime()
            ? submission.periodNs()
            : submission.fastestPeriodNs().orElse(Double.POSITIVE_INFINITY);
    long worksHz = (long) (1e9 / worksNs + 1e-3);
    long clockHz =
        given.map(ProjectInfo::clockHz).orElse(design.logic().isSequential() ? worksHz : 0);
    if (clockHz > worksHz) {
      notes.add(
          "%s says that the clock has %s Hz, but the tile is only known to work up to %s Hz."
              .formatted(Project.INFO, clockHz, worksHz));
    }
    return new ProjectInfo(
        ProjectInfo.VERSION,
        texts,
        design.name(),
        isOwnTop() ? given.orElseThrow().sources() : List.of(design.name() + ".v"),
        submission.tiles(),
        clockHz,
        pinout);
  }

  /** A project's own file is handed in as it is, wherever it says the same. */
  private void addInfo(ProjectInfo info) {
    Path file = folder.resolve(Project.INFO);
    Optional<Project> agreeing =
        submission.project.filter(
            project -> agree(project.info(), info) && submission.request.texts().isEmpty());
    ProjectInfo handedIn = agreeing.map(Project::info).orElse(info);
    if (agreeing.isPresent()
        && UserFiles.isSame(agreeing.get().folder().resolve(Project.INFO), file)) {
      // The submission goes into the project itself.
    } else if (isUsers(file) && agree(read(file), info)) {
      handedIn = read(file);
      notes.add(file + " is yours, so it was left as it is. See that its pinout still holds.");
    } else {
      files.put(
          file,
          agreeing
              .map(project -> UserFiles.bytes(project.folder().resolve(Project.INFO)))
              .orElseGet(() -> info.write().getBytes(UTF_8)));
    }
    if (handedIn.text("author").isEmpty()) {
      notes.add("The shuttle needs an author. Give --author, or fill it in in " + file + ".");
    }
  }

  private static ProjectInfo read(Path file) {
    return ProjectInfo.read(UserFiles.text(file), ShuttleReader.sizes());
  }

  private static boolean agree(ProjectInfo one, ProjectInfo other) {
    return one.version() == other.version()
        && one.top().equals(other.top())
        && one.tiles().equals(other.tiles());
  }

  /**
   * The sources, since the shuttle's action looks for them, and the documents with their pictures.
   */
  private void copyProject(Project project) {
    Path root = project.folder().toAbsolutePath().normalize();
    List<Path> sources = isOwnTop() ? design.filesRead() : List.of();
    for (Path file :
        Stream.concat(sources.stream(), documents(root.resolve("docs")).stream()).toList()) {
      Path whole = file.toAbsolutePath().normalize();
      if (whole.startsWith(root) && Files.isRegularFile(whole)) {
        Path copy = folder.resolve(root.relativize(whole));
        if (!UserFiles.isSame(whole, copy)) {
          files.put(copy, UserFiles.bytes(whole));
        }
      }
    }
  }

  private static List<Path> documents(Path docs) {
    if (!Files.isDirectory(docs)) {
      return List.of();
    }
    try (Stream<Path> all = Files.list(docs)) {
      return all.filter(
              file -> !Files.isSymbolicLink(file) && !file.toFile().getName().startsWith("."))
          .sorted()
          .toList();
    } catch (IOException unreadable) {
      throw new InputException("Cannot read the folder " + docs + ".");
    }
  }

  private void addDocument(String name, byte[] content) {
    Path file = folder.resolve(name);
    if (isUsers(file)) {
      notes.add(file + " is yours, so it was left as it is.");
    } else {
      files.put(file, content);
    }
  }

  /** A licence is the user's to grant, so none is ever made up. */
  private void addLicense() {
    Path file = folder.resolve(LICENSE);
    Optional<Path> given =
        submission
            .request
            .license()
            .or(
                () ->
                    submission
                        .project
                        .map(project -> project.folder().resolve(LICENSE))
                        .filter(Files::exists));
    if (given.isPresent() && !UserFiles.isSame(given.get(), file)) {
      files.put(file, UserFiles.bytes(given.get()));
    } else if (!Files.exists(file)) {
      notes.add(
          "The shuttle needs a licence, and Maskbook does not choose one for you. Give --license"
              + " FILE, or save one as "
              + file
              + ".");
    }
  }

  private boolean isUsers(Path file) {
    try {
      overwrite.requireReplaceable(file);
      return false;
    } catch (InputException refused) {
      return true;
    }
  }
}
