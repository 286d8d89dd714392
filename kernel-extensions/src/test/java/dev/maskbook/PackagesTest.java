package dev.maskbook;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackagesTest {
  private static final List<String> ORDER =
      List.of("output", "pictures", "viewer", "views", "display", "magics", "kernel");

  private final List<String> names = ORDER.stream().map(name -> "dev.maskbook." + name).toList();
  private final JavaClasses classes =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(names);

  @Test
  void theKernelDoesNotDependOnTheBenchmarks() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.maskbook.bench..")
        .check(classes);
  }

  @Test
  void aPackageImportsOnlyFromEarlierOnes() {
    for (int i = 1; i < names.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(
              names.subList(0, i).stream().map(name -> name + "..").toArray(String[]::new))
          .and()
          .haveSimpleNameNotEndingWith("Test")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(names.get(i) + "..")
          .check(classes);
    }
  }
}
