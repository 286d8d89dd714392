package dev.maskbook.flow.sweep;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Origin;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.frontend.LogicReader;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.flow.frontend.SpecData;
import dev.maskbook.flow.frontend.VerilogSpec;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the keys under which points are saved, without elaborating or synthesising anything. One
 * serves for one run.
 */
final class PointKeys {
  private final @Nullable String codeVersion;
  private final Map<Settings, Origin> origins = new ConcurrentHashMap<>();
  private final Map<List<Object>, String> specs = new ConcurrentHashMap<>();
  private final Map<String, String> files = new ConcurrentHashMap<>();

  /** The version is the user's word for the state of their own passes, if they gave one. */
  PointKeys(@Nullable String codeVersion) {
    this.codeVersion = codeVersion;
  }

  static boolean hasOwnCode(Settings settings) {
    return !settings.logicPasses().isEmpty()
        || !settings.placement().equals(PlacementOptions.DEFAULT)
        || settings.sizing().own() != null;
  }

  /** Stands for all that a trial's figures depend on, but for the files that its spec includes. */
  String key(Trial trial) {
    Settings settings = trial.settings();
    if (hasOwnCode(settings) && codeVersion == null) {
      throw new InputException(
          "A point with a pass of your own cannot be saved, since Maskbook cannot tell when its"
              + " code has changed. Give the code a version, with Sweep.savedTo(file, version).");
    }
    return Digest.of(
        Origin.build(),
        origin(settings),
        settings,
        Stream.concat(settings.memory().stream(), settings.resources().library().stream())
            .map(this::content)
            .toList(),
        spec(trial),
        hasOwnCode(settings) ? Arrays.asList(codeVersion, trial.name(), trial.values()) : "");
  }

  /** Stands for a trial's row: a later point with the same place outdates an earlier one. */
  static String place(Trial trial) {
    return Digest.of(
        trial.name(),
        trial.maker() instanceof Trial.Generated generated ? generated.adder() : "",
        trial.settings(),
        trial.maker() instanceof Trial.Computed
                || trial.maker() instanceof Trial.Refused
                || hasOwnCode(trial.settings())
            ? trial.values()
            : "");
  }

  /**
   * A fit of the technology's figures follows from the technology as it is read, and so is not
   * needed.
   */
  Origin origin(Settings settings) {
    Origin process =
        origins.computeIfAbsent(
            settings.processOnly(), only -> Origin.of(only, only.technologyAsRead()));
    return new Origin(process.technology(), process.library(), settings.seed());
  }

  private Object spec(Trial trial) {
    if (trial.maker() instanceof Trial.Generated generated) {
      return generated.adder();
    }
    Settings settings = trial.settings();
    Design design =
        trial.maker() instanceof Trial.Given given ? given.design() : trial.design(Monitor.NONE);
    Optional<SpecData> data = SpecData.of(design.spec());
    if (data.isEmpty()) {
      return built(design, settings);
    }
    // The memo holds no design, so that those of a user's function can be collected.
    return specs.computeIfAbsent(
        List.of(data.get(), design.name(), settings.top(), settings.includes(), settings.defines()),
        unused ->
            Digest.of(
                design.name(),
                design.spec() instanceof VerilogSpec verilog
                    ? verilog.texts(settings)
                    : data.get()));
  }

  /** Masks, or logic that a program built. */
  private static Object built(Design design, Settings settings) {
    Monitor monitor = design.monitor();
    if (design.spec() instanceof Spec.OfLogic spec) {
      LogicReader reader = spec.reader(settings, settings.library(settings.technologyAsRead()));
      Reading reading = reader.read(monitor);
      return List.of(
          design.name(),
          reading.logic(),
          reading.types(),
          reader.dontCares(reading.logic(), monitor));
    }
    Design masks = design.with(settings);
    return CifWriter.write(masks.masks(), masks.provenance());
  }

  /**
   * The hashes of the files that a design's spec includes, by their paths from the working folder.
   */
  Map<String, String> included(Design design) {
    List<Path> own = design.spec() instanceof VerilogSpec verilog ? verilog.files() : List.of();
    List<Path> named = design.filesNamed();
    Map<String, String> hashes = new TreeMap<>();
    for (Path file : design.filesRead()) {
      if (!own.contains(file) && !named.contains(file)) {
        String path = Path.of("").toAbsolutePath().relativize(file.toAbsolutePath()).toString();
        hashes.put(path, content(path));
      }
    }
    return hashes;
  }

  /** Whether some files were as their hashes say when this run first saw them. */
  boolean areAsSeen(Map<String, String> hashes) {
    return hashes.entrySet().stream()
        .allMatch(file -> content(file.getKey()).equals(file.getValue()));
  }

  /** Whether they are so now. */
  static boolean areUnchanged(Map<String, String> hashes) {
    return new PointKeys(null).areAsSeen(hashes);
  }

  private String content(String path) {
    return files.computeIfAbsent(
        path,
        unused ->
            new File(path).isFile()
                ? Digest.of(new String(UserFiles.bytes(Path.of(path)), StandardCharsets.ISO_8859_1))
                : "");
  }
}
