package dev.maskbook.formats.pdk;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.source.Glob;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folders that open_pdks and ciel make. A library is {@code VARIANT/libs.ref/NAME}. The
 * variants, such as sky130A, lie in the root or, with ciel, in {@code ciel/FAMILY/versions/HASH}.
 */
public final class PdkFolders {
  /** Ciel, and volare before it. Each keeps its PDKs in a hidden folder of that name by default. */
  private static final List<String> MANAGERS = List.of("ciel", "volare");

  /** The lists of cells that the usual flow keeps out of layouts, and not only out of synthesis. */
  private static final List<String> EXCLUSIONS = List.of("drc_exclude", "pnr_exclude*");

  private PdkFolders() {}

  /** Where to look: the folder given, else {@code $PDK_ROOT}, else where the managers install. */
  static List<Path> roots(@Nullable String given) {
    String named = given != null ? given : System.getenv("PDK_ROOT");
    return named != null && !named.isBlank()
        ? List.of(Path.of(named))
        : MANAGERS.stream()
            .map(manager -> Path.of(System.getProperty("user.home"), "." + manager))
            .toList();
  }

  /** The folders of all libraries. Of those with one name, the first is the one to use. */
  static List<Path> libraries(List<Path> roots) {
    return variants(roots)
        .flatMap(variant -> entries(variant.resolve("libs.ref")))
        .filter(library -> Files.isDirectory(library.resolve("lib")))
        .toList();
  }

  /**
   * Finds a file by a path that begins with its variant.
   *
   * @param pdk the folder that holds the variants; null for {@code $PDK_ROOT}
   */
  public static Optional<Path> file(String path, @Nullable String pdk) {
    return variants(roots(pdk))
        .flatMap(folder -> Stream.of(folder.resolve(path), folder.resolveSibling(path)))
        .filter(Files::isRegularFile)
        .map(file -> file.toAbsolutePath().normalize())
        .findFirst();
  }

  private static Stream<Path> variants(List<Path> roots) {
    return roots.stream()
        .flatMap(root -> Stream.concat(Stream.of(root, root.resolve("share/pdk")), versions(root)))
        .flatMap(root -> Stream.concat(Stream.of(root), entries(root)));
  }

  /** Of each family, the version that is enabled; without one, all that are installed. */
  private static Stream<Path> versions(Path root) {
    return MANAGERS.stream()
        .flatMap(manager -> entries(root.resolve(manager)))
        .flatMap(
            family -> {
              Path current = family.resolve("current");
              String enabled =
                  Files.isRegularFile(current) ? UserFiles.text(current).text().strip() : "";
              return entries(family.resolve("versions"))
                  .filter(version -> enabled.isEmpty() || name(version).equals(enabled));
            });
  }

  /** The library whose {@code lib} folder holds a Liberty file, or else the file's own folder. */
  static Path around(Path liberty) {
    Path folder = liberty.toAbsolutePath().resolveSibling("").normalize();
    return Optional.ofNullable(folder.getParent())
        .filter(parent -> name(folder).equals("lib") && Files.isDirectory(parent.resolve("lef")))
        .orElse(folder);
  }

  /**
   * A library's files with some suffixes, which lie in its folder or in one called as the first.
   */
  static List<Path> files(Path library, String subfolder, String... suffixes) {
    return Stream.concat(entries(library.resolve(subfolder)), entries(library))
        .filter(file -> List.of(suffixes).contains(UserFiles.suffix(file)))
        .filter(file -> Files.isRegularFile(file) && !name(file).startsWith("."))
        .toList();
  }

  /** The names and patterns of the cells that the PDK around a library excludes. */
  static Stream<String> exclusions(Path library) {
    return Stream.of("openlane", "librelane")
        .map(flow -> library.resolve("../../libs.tech/" + flow).resolve(name(library)))
        .flatMap(PdkFolders::entries)
        .filter(file -> UserFiles.suffix(file).equals("cells"))
        .filter(
            file -> EXCLUSIONS.stream().anyMatch(kind -> Glob.of(kind).test(UserFiles.stem(file))))
        .flatMap(file -> UserFiles.text(file).text().lines())
        .map(line -> line.replaceFirst("#.*", "").strip())
        .filter(line -> !line.isEmpty());
  }

  static String name(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }

  private static Stream<Path> entries(Path folder) {
    File[] entries = folder.toFile().listFiles();
    return entries == null ? Stream.empty() : Arrays.stream(entries).map(File::toPath).sorted();
  }
}
