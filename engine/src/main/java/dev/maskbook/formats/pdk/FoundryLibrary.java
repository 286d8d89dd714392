package dev.maskbook.formats.pdk;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.liberty.LibertyReader;
import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.library.Library;
import dev.maskbook.source.Glob;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Spelling;
import java.io.File;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A library of finished cells, by its files. None is read until it is asked for.
 *
 * @param liberty a file for each corner; a library with only one has it at all three
 * @param lefs the technology LEF, if that is a file of its own, and then the cells'
 * @param excluded patterns for the names of the cells that must not be used
 */
public record FoundryLibrary(
    String name,
    Map<ProcessCorner, Path> liberty,
    List<Path> lefs,
    Optional<Path> gds,
    Optional<Path> spice,
    List<String> excluded) {
  private static final YamlValue KNOWN =
      YamlValue.read(UserFiles.packed("technology", "foundry-libraries.yaml"), 1);

  /** How libraries that nothing is known of tend to name their corners. */
  private static final Map<ProcessCorner, String> USUAL_CORNERS =
      Map.of(
          ProcessCorner.SLOW, "ss|slow|worst",
          ProcessCorner.TYPICAL, "tt|typ|typical",
          ProcessCorner.FAST, "ff|fast|best");

  /** A Liberty file as it was when it was read. */
  private record Edition(
      Path file, long length, long modified, String name, List<String> excluded) {}

  /** A foundry's Liberty file has megabytes, and every design of a notebook asks for it. */
  private static final Map<Edition, SoftReference<Library>> READ = new ConcurrentHashMap<>();

  public FoundryLibrary {
    liberty = Map.copyOf(liberty);
    lefs = List.copyOf(lefs);
    excluded = List.copyOf(excluded);
  }

  /**
   * The library that a folder holds, that a Liberty file belongs to, or that a PDK has under this
   * name. Empty for anything else, such as a catalog.
   *
   * @param pdk the folder that holds the PDK's variants; null for {@code $PDK_ROOT}
   */
  public static Optional<FoundryLibrary> find(String library, @Nullable String pdk) {
    File file = new File(library);
    if (file.isFile()) {
      Path path = file.toPath();
      return List.of("lib", "liberty").contains(UserFiles.suffix(path))
          ? Optional.of(of(UserFiles.stem(path), PdkFolders.around(path), List.of(path)))
          : Optional.empty();
    }
    if (file.isDirectory() && !liberties(file.toPath()).isEmpty()) {
      return Optional.of(in(file.toPath()));
    }
    List<Path> roots = PdkFolders.roots(pdk);
    List<Path> offered = PdkFolders.libraries(roots);
    Optional<Path> found =
        offered.stream().filter(folder -> PdkFolders.name(folder).equals(library)).findFirst();
    if (found.isEmpty() && file.isDirectory()) {
      throw noLiberty(file.toPath());
    }
    if (found.isEmpty() && (pdk != null || family(library).isPresent())) {
      throw missing(library, roots, offered);
    }
    return found.map(FoundryLibrary::in);
  }

  /** The cells that may be used, with their figures at a corner. */
  public Library at(ProcessCorner corner) {
    Path file = requireNonNull(liberty.get(corner));
    Edition edition =
        new Edition(
            file.toAbsolutePath(),
            file.toFile().length(),
            file.toFile().lastModified(),
            name,
            excluded);
    SoftReference<Library> kept = READ.get(edition);
    Library library = kept == null ? null : kept.get();
    if (library == null) {
      library = LibertyReader.read(UserFiles.text(file), name, excludes());
      READ.put(edition, new SoftReference<>(library));
    }
    return library;
  }

  /** Every file that a design in its cells may read. */
  public Stream<Path> files() {
    return Stream.of(
            Stream.of(ProcessCorner.values()).map(liberty::get),
            lefs.stream(),
            gds.stream(),
            spice.stream())
        .flatMap(Function.identity());
  }

  /** Whether the cell of a name must not be used, which holds for fill and diodes too. */
  public Predicate<String> excludes() {
    List<Predicate<String>> patterns = excluded.stream().map(Glob::of).toList();
    return cell -> patterns.stream().anyMatch(pattern -> pattern.test(cell));
  }

  /** Whether a cell is made to be slow. */
  public boolean isDelay(String cell) {
    return KNOWN.get("delays").items().stream().anyMatch(own -> Glob.of(own.text()).test(cell));
  }

  private static FoundryLibrary in(Path folder) {
    List<Path> files = liberties(folder);
    if (files.isEmpty()) {
      throw noLiberty(folder);
    }
    String own = PdkFolders.name(folder);
    // The corners of a library are called NAME__CORNER, whatever its folder is called.
    String first = UserFiles.stem(files.get(0));
    boolean byFolder = !first.contains("__") || files.stream().anyMatch(file -> isOf(own, file));
    return of(byFolder ? own : first.substring(0, first.indexOf("__")), folder, files);
  }

  private static FoundryLibrary of(String name, Path folder, List<Path> liberties) {
    String stem = name.replaceFirst("__.*", "");
    Map<ProcessCorner, Path> corners = new EnumMap<>(ProcessCorner.class);
    for (ProcessCorner corner : ProcessCorner.values()) {
      corners.put(corner, corner(corner, stem, own(stem, liberties), folder));
    }
    List<Path> technologies = own(stem, PdkFolders.files(folder, "techlef", "tlef"));
    return new FoundryLibrary(
        name,
        corners,
        Stream.concat(
                Stream.concat(named("*__nom", technologies), technologies.stream()).limit(1),
                one(stem, PdkFolders.files(folder, "lef", "lef")).stream())
            .toList(),
        one(stem, PdkFolders.files(folder, "gds", "gds", "gds2")),
        one(stem, PdkFolders.files(folder, "spice", "spice", "sp")),
        Stream.concat(
                KNOWN.get("exclude").items().stream().map(YamlValue::text),
                PdkFolders.exclusions(folder))
            .toList());
  }

  private static Path corner(ProcessCorner corner, String name, List<Path> files, Path folder) {
    if (files.size() == 1) {
      return files.get(0);
    }
    List<Path> fitting =
        family(name).stream()
            .flatMap(known -> named(known.get(Keys.of(corner)).text(), files))
            .toList();
    if (fitting.isEmpty()) {
      String pattern = "(?i)(.*[_.-])?(" + USUAL_CORNERS.get(corner) + ")([_.\\d-].*)?";
      fitting = files.stream().filter(file -> UserFiles.stem(file).matches(pattern)).toList();
    }
    if (fitting.stream().map(UserFiles::stem).distinct().count() != 1) {
      throw new InputException(
          ("It is not clear which Liberty file in %s is the %s corner. Give one file, or a folder"
                  + " with one whose name has ss in it, one with tt and one with ff.")
              .formatted(folder, Keys.of(corner)));
    }
    return fitting.get(0);
  }

  /** The file that bears the library's name, or else the only one. */
  private static Optional<Path> one(String name, List<Path> files) {
    return Stream.concat(named(name, files), files.stream().filter(file -> files.size() == 1))
        .findFirst();
  }

  /** Without the add-on cells of others, which a full installation puts in the same folders. */
  private static List<Path> own(String name, List<Path> files) {
    List<Path> own = files.stream().filter(file -> isOf(name, file)).toList();
    return own.isEmpty() ? files : own;
  }

  private static boolean isOf(String name, Path file) {
    return UserFiles.stem(file).replaceFirst("__.*", "").equals(name);
  }

  private static Stream<Path> named(String pattern, List<Path> files) {
    return files.stream().filter(file -> Glob.of(pattern).test(UserFiles.stem(file)));
  }

  private static List<Path> liberties(Path folder) {
    return PdkFolders.files(folder, "lib", "lib", "liberty");
  }

  private static Optional<YamlValue> family(String name) {
    return KNOWN.get("libraries").pairs().entrySet().stream()
        .filter(family -> Glob.of(family.getKey().text()).test(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static InputException noLiberty(Path folder) {
    return new InputException("The folder " + folder + " holds no Liberty (.lib) file.");
  }

  private static InputException missing(String name, List<Path> roots, List<Path> offered) {
    String where = roots.stream().map(Path::toString).collect(Collectors.joining(" or "));
    List<String> names = offered.stream().map(PdkFolders::name).distinct().toList();
    return new InputException(
        names.isEmpty()
            ? "The library %s comes with a PDK, and there is none in %s. %sThen set PDK_ROOT, or give --pdk, to the folder that holds it."
                .formatted(
                    name,
                    where,
                    family(name).map(known -> known.get("get").text() + " ").orElse(""))
            : "The PDK in %s has no library called '%s'.%s"
                .formatted(where, name, Spelling.hint(name, names)));
  }
}
