package org.hushwatt.console;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hushwatt.testing.Needs;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The directions in docs/architecture.md. */
class ArchitectureTest {
  private static final Pattern MODULE = Pattern.compile("<module>([^<]+)<");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import (?:static )?(org\\.hushwatt[a-z\\d.]*)\\.[A-Z]");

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

  /** From the sources: classes show no use of a constant, and not every module's are here. */
  @Test
  void noPackagesImportEachOtherInACycle() throws IOException {
    Map<String, Set<String>> imports = new TreeMap<>();
    for (Path source : mainSources(Needs.checkout(""))) {
      String text = Files.readString(source);
      String own = PACKAGE.matcher(text).results().findFirst().orElseThrow().group(1);
      IMPORT
          .matcher(text)
          .results()
          .map(found -> found.group(1))
          .filter(other -> !other.equals(own))
          .forEach(imports.computeIfAbsent(own, name -> new TreeSet<>())::add);
    }

    assertThat(imports).containsKeys("org.hushwatt.node", "org.hushwatt.benchmarks.measure");
    assertThat(onCycles(imports)).as("packages on cycles, with those that they import").isEmpty();
  }

  @Test
  void aCycleIsFoundThroughAnyNumberOfPackages() {
    assertThat(
            onCycles(
                Map.of(
                    "top", Set.of("a"),
                    "a", Set.of("b"),
                    "b", Set.of("c", "leaf"),
                    "c", Set.of("a"),
                    "leaf", Set.of())))
        .containsOnlyKeys("a", "b", "c");
  }

  /** What is left when packages that import none, or that none imports, are taken away in turn. */
  private static Map<String, Set<String>> onCycles(Map<String, Set<String>> imports) {
    Map<String, Set<String>> left = new TreeMap<>();
    imports.forEach(
        (name, used) -> {
          Set<String> among = new TreeSet<>(used);
          among.retainAll(imports.keySet());
          if (!among.isEmpty() && imports.values().stream().anyMatch(of -> of.contains(name))) {
            left.put(name, among);
          }
        });
    return left.equals(imports) ? left : onCycles(left);
  }

  private static List<Path> mainSources(Path module) throws IOException {
    List<Path> sources = new ArrayList<>();
    if (Files.isDirectory(module.resolve("src/main/java"))) {
      try (Stream<Path> files = Files.walk(module.resolve("src/main/java"))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    for (MatchResult child :
        MODULE.matcher(Files.readString(module.resolve("pom.xml"))).results().toList()) {
      sources.addAll(mainSources(module.resolve(child.group(1))));
    }
    return sources;
  }

  @Test
  void everyPackageDeclaresItsNullness() {
    assertThat(PRODUCT)
        .isNotEmpty()
        .allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }
}
