package dev.maskbook;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.kernel.MaskbookKernel;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How the code of both modules may deal with the machine that it runs on. */
class ConductTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  Stream.of(UserFiles.class, MaskbookKernel.class)
                      .map(module -> module.getProtectionDomain().getCodeSource().getLocation())
                      .anyMatch(home -> location.contains(home.getPath())))
          .importPackages("dev.maskbook");

  /** Such as {@code String.format(String,Object[])}; a constructor is called {@code <init>}. */
  private static String signature(AccessTarget target) {
    return target.getOwner().getSimpleName()
        + "."
        + target.getName()
        + (target instanceof AccessTarget.CodeUnitAccessTarget unit
            ? unit.getRawParameterTypes().stream()
                .map(JavaClass::getSimpleName)
                .collect(Collectors.joining(",", "(", ")"))
            : "");
  }

  /** Only the named classes may call or refer to what matches a pattern. */
  private static void reserve(List<String> patterns, String... users) {
    Pattern reserved = Pattern.compile(String.join("|", patterns));
    noClasses()
        .should()
        .accessTargetWhere(
            DescribedPredicate.<JavaAccess<?>>describe(
                "it is one of " + patterns,
                access ->
                    reserved.matcher(signature(access.getTarget())).matches()
                        && !List.of(users)
                            .contains(
                                access.getOriginOwner().getName().replaceAll(".*\\.|\\$.*", ""))))
        .check(PRODUCT);
  }

  @Test
  void bothModulesAreInView() {
    assertThat(PRODUCT.contain(UserFiles.class) && PRODUCT.contain(MaskbookKernel.class)).isTrue();
  }

  @Test
  void nothingDependsOnTheDefaultLocaleOrCharacterSet() {
    reserve(
        List.of(
            "String\\.(toLowerCase|toUpperCase|getBytes)\\(\\)",
            "String\\.<init>\\(byte\\[](,int,int)?\\)",
            "(String|PrintStream|PrintWriter)\\.(format|printf)\\(String,.*",
            "(NumberFormat|DecimalFormatSymbols|Collator)\\.get\\w*Instance\\(\\)",
            "(DecimalFormat|SimpleDateFormat|MessageFormat)\\.<init>\\((String)?\\)",
            "DateTimeFormatter\\.ofPattern\\(String\\)",
            "(Formatter|Scanner|FileReader)\\.<init>.*",
            "(InputStreamReader|OutputStreamWriter)\\.<init>\\(\\w+\\)",
            "ByteArrayOutputStream\\.toString\\(\\)",
            "Charset\\.defaultCharset\\(\\)"));
  }

  /** Outside programs and the peers of the benchmarks also have temporary files of their own. */
  @Test
  void everyFileIsWrittenThroughUserFiles() {
    reserve(
        List.of(
            "Files\\.(write|copy|move|create|newOutputStream|newBufferedWriter|newByteChannel).*",
            "(FileOutputStream|FileWriter|RandomAccessFile)\\.<init>\\((?!FileDescriptor).*",
            "(PrintStream|PrintWriter)\\.<init>\\((File|String)\\b.*",
            "FileChannel\\.open.*",
            "File\\.(createNewFile|renameTo|mkdirs?)\\(.*",
            "\\w+\\.(write|save)\\w*\\((.*,)?File\\b.*"),
        "UserFiles",
        "ExternalProgram",
        "Peers");
  }

  /** The others keep files of Maskbook's own: a kernel's, a sweep's, a fit's and a benchmark's. */
  @Test
  void everyResultAsksBeforeItReplacesAFile() {
    reserve(
        List.of("UserFiles\\.write.*"),
        "UserFiles",
        "Overwrite",
        "KernelSpec",
        "SavedPoints",
        "JobArray",
        "Refit",
        "Peers");
  }

  @Test
  void onlyTheRunnerThePeersSlurmAndInstallationStartPrograms() {
    reserve(
        List.of("ProcessBuilder\\.<init>.*", "Runtime\\.exec.*"),
        "ExternalProgram",
        "Peers",
        "Slurm",
        "JupyterFolders");
  }
}
