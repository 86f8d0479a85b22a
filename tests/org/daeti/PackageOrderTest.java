package org.daeti;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  /** A package may import only from rows below its own. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("cli"),
          List.of("report"),
          List.of("spark", "api"),
          List.of("study"),
          List.of("table"),
          List.of("pipeline"),
          List.of("scenario"),
          List.of("measure", "protocol"),
          List.of("solver"),
          List.of("tissue", "anatomy"),
          List.of("fem"),
          List.of("mesh", "cell", "linalg"),
          List.of("units", "jit"),
          List.of("input"));

  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.daeti");

  @Test
  void packagesImportOnlyFromRowsBelow() {
    for (int row = 0; row < ROWS.size(); row++) {
      for (String name : ROWS.get(row)) {
        Stream<String> notBelow =
            ROWS.subList(0, row + 1).stream().flatMap(List::stream).filter(p -> !p.equals(name));
        noClasses()
            .that()
            .resideInAnyPackage(patterns(Stream.of(name)))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(patterns(notBelow))
            .allowEmptyShould(true)
            .check(PRODUCT);
      }
    }
  }

  @Test
  void everyPackageHasARow() {
    classes()
        .should()
        .resideInAnyPackage(patterns(ROWS.stream().flatMap(List::stream)))
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheTopSeesSparkAndHadoop() {
    noClasses()
        .that()
        .resideOutsideOfPackages(patterns(Stream.of("cli", "report", "spark")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "org.apache.parquet..")
        .check(PRODUCT);
  }

  @Test
  void staticFieldsAreFinalBecauseScenariosShareAJvm() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }

  private static String[] patterns(Stream<String> names) {
    return names.map(name -> "org.daeti." + name + "..").toArray(String[]::new);
  }
}
