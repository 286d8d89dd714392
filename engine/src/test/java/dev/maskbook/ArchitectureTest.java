package dev.maskbook;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** The table of docs/architecture.md: a package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "source",
          "run",
          "geometry",
          "technology",
          "library",
          "logic",
          "gates",
          "circuit",
          "masks",
          "simulation",
          "sticks",
          "layout",
          "prolog",
          "processor",
          "alics",
          "adders",
          "mux",
          "formats",
          "flow",
          "bench",
          "cli");

  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.maskbook");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "dev.maskbook." + name + "..").toArray(String[]::new);
  }

  @Test
  void packagesImportOnlyFromAbove() {
    noClasses().should().resideOutsideOfPackages(packages(ORDER)).check(ENGINE);
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(i, i + 1)))
          .check(ENGINE);
    }
  }

  @Test
  void theEngineNeedsNoScreenAndNoJupyter() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "javax.swing..", "io.github.spencerpark..")
        .check(ENGINE);
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.maskbook.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(ENGINE);
  }

  @Test
  void thereIsNoStaticState() {
    fields().that().areStatic().should().beFinal().check(ENGINE);
  }
}
