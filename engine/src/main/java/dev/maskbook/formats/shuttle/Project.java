package dev.maskbook.formats.shuttle;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.source.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A folder that was made from one of Tiny Tapeout's templates. */
public record Project(Path folder, ProjectInfo info, FlowConfig config) {
  public static final String INFO = "info.yaml";
  public static final String SOURCES = "src";

  /** Whether a path stands for a project, and not for a spec. */
  public static boolean isOne(Path path) {
    return Files.isDirectory(path) || path.endsWith(INFO);
  }

  /** Reads a project, given its folder or its {@code info.yaml}. */
  public static Project read(Path path) {
    Path folder = path.endsWith(INFO) ? path.resolveSibling("") : path;
    if (!Files.exists(folder.resolve(INFO))) {
      throw new InputException(
          "The folder %s has no %s, so it is no Tiny Tapeout project. For any other design, name its files."
              .formatted(folder, INFO));
    }
    ProjectInfo info =
        ProjectInfo.read(UserFiles.text(folder.resolve(INFO)), ShuttleReader.sizes());
    Project project = new Project(folder, info, FlowConfig.in(folder.resolve(SOURCES)));
    for (Path source : project.sources()) {
      if (!Files.isRegularFile(source)) {
        throw new InputException(
            "%s needs the file %s, which is not there.%s"
                .formatted(
                    folder.resolve(INFO),
                    source,
                    info.top().startsWith("tt_um_wokwi_")
                        ? " Export the Verilog from Wokwi, and save it under that name."
                        : ""));
      }
    }
    return project;
  }

  /** The files that {@code info.yaml} lists. */
  public List<Path> sources() {
    return info.sources().stream().map(folder.resolve(SOURCES)::resolve).toList();
  }
}
