package org.hushwatt.console;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The directions in docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(
              location ->
                  !location.contains("test-classes") && !location.contains("/hushwatt/testing/"))
          .importPackages("org.hushwatt");

  @ParameterizedTest(name = "{0} uses only {1}")
  @CsvSource({
    "files, ''",
    "table, ''",
    "captures, files",
    "weather, files",
    "hardware, files",
    "bridge, files captures",
    "modem, files bridge",
    "compiler, files table weather captures modem",
    "study, files table weather captures modem compiler",
    "node, files table hardware bridge",
    "emulator, files table weather hardware bridge modem compiler node",
    "fleet, files table modem node"
  })
  void modulesDependOnlyDownward(String module, String uses) {
    String[] allowed =
        Stream.of((module + " " + uses).split(" "))
            .map(name -> "org.hushwatt." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.hushwatt..").and(resideOutsideOfPackages(allowed)))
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
  void compilingNeedsNoScriptEngineAndNoSerialLibrary() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.hushwatt.compiler..",
            "org.hushwatt.weather..",
            "org.hushwatt.captures..",
            "org.hushwatt.files..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.mozilla..", "com.github.mustachejava..", "com.fazecast..")
        .check(PRODUCT);
  }

  @Test
  void ofTheModemOnlyTheLiveRadioNeedsTheBridge() {
    noClasses()
        .that()
        .resideInAnyPackage("org.hushwatt.modem..", "org.hushwatt.compiler..")
        .and()
        .resideOutsideOfPackage("org.hushwatt.modem.live..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.hushwatt.bridge..", "org.hushwatt.modem.live..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheConsoleParsesCommandLines() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.hushwatt.console..", "org.hushwatt.benchmarks..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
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
            "org.hushwatt.hardware.emulated..", "org.apache.activemq..", "picocli..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("org.hushwatt.table.(Splitter|PriceRule|Carriers|Rate)")
        .check(PRODUCT);
  }

  @Test
  void everyPackageDeclaresItsNullness() {
    assertThat(PRODUCT)
        .isNotEmpty()
        .allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }
}
