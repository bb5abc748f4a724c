package org.hushwatt.console;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The directions in docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(
              location ->
                  !location.contains("test-classes") && !location.contains("/hushwatt/testing/"))
          .importPackages("org.hushwatt");

  @Test
  void modulesDependOnlyDownward() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("console")
        .definedBy("org.hushwatt.console..")
        .layer("compiler")
        .definedBy("org.hushwatt.compiler..")
        .layer("node")
        .definedBy("org.hushwatt.node..")
        .layer("hardware")
        .definedBy("org.hushwatt.hardware..")
        .layer("bridge")
        .definedBy("org.hushwatt.bridge..")
        .layer("table")
        .definedBy("org.hushwatt.table..")
        .layer("files")
        .definedBy("org.hushwatt.files..")
        .whereLayer("console")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("compiler")
        .mayOnlyAccessLayers("table", "bridge", "files")
        .whereLayer("node")
        .mayOnlyAccessLayers("table", "hardware", "bridge", "files")
        .whereLayer("hardware")
        .mayOnlyAccessLayers("files")
        .whereLayer("bridge")
        .mayOnlyAccessLayers("files")
        .whereLayer("files")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void theTableNeedsTheJdkAlone() {
    classes()
        .that()
        .resideInAPackage("org.hushwatt.table..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.hushwatt.table..", "java..", "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void theCompilerTakesOnlyCaptureReadersFromTheBridge() {
    noClasses()
        .that()
        .resideInAPackage("org.hushwatt.compiler..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.hushwatt.bridge", "org.hushwatt.bridge.link..", "org.hushwatt.bridge.wire..")
        .check(PRODUCT);
  }

  @Test
  void theNodeDecidesOnlyThroughTheDeciderAndNeverMeetsAnEmulation() {
    noClasses()
        .that()
        .resideInAPackage("org.hushwatt.node..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.hushwatt.table.split..",
            "org.hushwatt.table.rate..",
            "org.hushwatt.hardware.emulated..",
            "org.apache.activemq..",
            "picocli..")
        .check(PRODUCT);
  }

  @Test
  void everyPackageDeclaresItsNullness() {
    assertThat(PRODUCT)
        .isNotEmpty()
        .allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }
}
