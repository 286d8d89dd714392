package dev.maskbook.flow.export;

import dev.maskbook.flow.Origin;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.sweep.Digest;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/**
 * Keeps the libraries that were made from catalogs, each under a hash of the catalog, the process
 * and the code. A folder appears whole or not at all.
 */
public final class LibraryCache {
  private static final int DIGITS = 24;

  private LibraryCache() {}

  /** The folder of a catalog's library, characterised at every corner without ngspice. */
  public static Path folder(Settings given, Monitor monitor) {
    Settings settings = given.withCorner(null).withSeed(Settings.DEFAULT.seed());
    OwnLibrary library = new OwnLibrary(settings);
    String key = Digest.of(Origin.build(), Origin.of(settings, settings.technology()));
    Path cache = UserFiles.cache("libraries");
    Path folder = cache.resolve(library.name() + "-" + key.substring(0, DIGITS));
    if (Files.isDirectory(folder)) {
      return folder;
    }
    Path draft = null;
    try {
      draft = Files.createTempDirectory(Files.createDirectories(cache), "draft");
      library.write(draft, OwnLibrary.Simulator.BUILT_IN, Overwrite.FORCE, monitor);
      Files.move(draft, folder);
    } catch (IOException failure) {
      // Another run may have been quicker.
      if (!Files.isDirectory(folder)) {
        throw new InputException(
            "Cannot keep the generated cells in "
                + cache
                + ". Set XDG_CACHE_HOME to a folder that you can write to.");
      }
    } finally {
      FileUtils.deleteQuietly(draft == null ? null : draft.toFile());
    }
    return folder;
  }
}
