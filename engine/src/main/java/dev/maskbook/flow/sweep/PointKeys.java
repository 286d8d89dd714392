package dev.maskbook.flow.sweep;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Origin;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.frontend.LogicReader;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.flow.frontend.SpecData;
import dev.maskbook.flow.frontend.VerilogSpec;
import dev.maskbook.formats.ExternalProgram;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.pdk.FoundryLibrary;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the keys under which points are saved, without elaborating or synthesising anything. One
 * serves for one run.
 */
final class PointKeys {
  private static final Pattern DATA_FILE = Pattern.compile("\"([^\"\\n]+)\"");

  /** What points share that differ only in their seed and spec, and the files that it names. */
  private record Basis(String digest, List<String> files) {}

  private final @Nullable String codeVersion;
  private final Map<Settings, Basis> bases = new ConcurrentHashMap<>();
  private final Map<String, String> stamps = new ConcurrentHashMap<>();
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
        basis(settings).digest,
        settings.seed(),
        spec(trial),
        hasOwnCode(settings) ? Arrays.asList(codeVersion, trial.name(), trial.values()) : "");
  }

  private Basis basis(Settings settings) {
    return bases.computeIfAbsent(
        settings.withSeed(0),
        seedless -> {
          // The origin covers the technology, and the gates at one corner.
          List<String> read =
              Stream.of(
                      seedless.memory().stream(),
                      seedless.resources().library().stream(),
                      seedless.foundry().stream()
                          .flatMap(FoundryLibrary::files)
                          .map(Path::toString))
                  .flatMap(Function.identity())
                  .toList();
          List<String> named =
              Stream.concat(Stream.of(seedless.tech(), seedless.lib()), read.stream()).toList();
          named.forEach(path -> stamps.computeIfAbsent(path, PointKeys::stamp));
          return new Basis(
              Digest.of(
                  Origin.build(),
                  origin(seedless),
                  seedless,
                  read.stream().map(this::content).toList()),
              named);
        });
  }

  /** Whether no file that some settings name has been written since this run first saw it. */
  boolean areUntouched(Settings settings) {
    return basis(settings).files.stream().allMatch(path -> stamp(path).equals(stamps.get(path)));
  }

  private static String stamp(String path) {
    File file = new File(path);
    return file.isFile() ? file.length() + " " + file.lastModified() : "";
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
        List.of(
            data.get(),
            design.name(),
            settings.top(),
            settings.includes(),
            settings.defines(),
            settings.parameters()),
        unused ->
            Digest.of(
                design.name(),
                design.spec() instanceof VerilogSpec verilog
                    ? verilog(verilog, settings)
                    : List.of(data.get(), libraries(design.spec()))));
  }

  /**
   * The texts, and the Yosys that would read them. Which data files those read is known only
   * afterwards, so the key has where they are looked for, and each file that a string may name.
   */
  private List<Object> verilog(VerilogSpec spec, Settings settings) {
    List<String> texts = spec.texts(settings);
    long yosys =
        ExternalProgram.find("yosys", System.getenv(), System.getProperty("maskbook.home"))
            .map(program -> program.toFile().length())
            .orElse(0L);
    if (texts.stream().noneMatch(text -> text.contains("$readmem"))) {
      return List.of(texts, yosys);
    }
    List<String> folders =
        Stream.of(
                spec.sources().texts().stream().map(text -> text.folder().toString()),
                spec.files().stream().map(file -> file.resolveSibling("").toString()),
                settings.includes().stream(),
                Stream.of(""))
            .flatMap(Function.identity())
            .map(folder -> fromHere(Path.of(folder)))
            .distinct()
            .toList();
    List<String> data =
        Stream.concat(texts.stream(), settings.parameters().values().stream())
            .flatMap(text -> DATA_FILE.matcher(text).results())
            .map(string -> string.group(1))
            .distinct()
            .flatMap(name -> folders.stream().map(folder -> content(folder + "/" + name)))
            .toList();
    return List.of(texts, yosys, folders, data);
  }

  /** Where Topolog looks for libraries, and the one that would hide the built-in. */
  private List<String> libraries(Spec spec) {
    if (!(spec instanceof Spec.OfCircuit circuit)) {
      return List.of();
    }
    String folder = fromHere(Path.of(circuit.source().name()).resolveSibling(""));
    return List.of(folder, content(folder + "/standard.topo"));
  }

  private static String fromHere(Path path) {
    String relative = Path.of("").toAbsolutePath().relativize(path.toAbsolutePath()).toString();
    return relative.isEmpty() ? "." : relative;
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
        String path = fromHere(file);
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
        unused -> new File(path).isFile() ? Digest.ofBytes(UserFiles.bytes(Path.of(path))) : "");
  }
}
