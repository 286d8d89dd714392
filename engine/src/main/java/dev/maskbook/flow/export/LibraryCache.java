package dev.maskbook.flow.export;

import dev.maskbook.flow.Origin;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.sweep.Digest;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Keeps the libraries that were made from catalogs, each under a hash of the catalog, the process
 * and the code. A folder counts once all of its files are there.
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
    Path mark = folder.resolve(".complete");
    if (!Files.exists(mark)) {
      library.write(folder, OwnLibrary.Simulator.BUILT_IN, Overwrite.FORCE, monitor);
      Overwrite.FORCE.write(mark, key + "\n");
    }
    return folder;
  }
}
