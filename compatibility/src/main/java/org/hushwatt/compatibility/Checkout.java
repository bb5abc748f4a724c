package org.hushwatt.compatibility;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A source tree and its Maven modules. */
final class Checkout {
  private static final String SOURCES = "src/main/java";

  private final Path root;
  private final List<Path> modules = new ArrayList<>();

  Checkout(Path root) {
    this.root = root;
    addModules(root);
  }

  /** The one list of the Java API. */
  Path apiList() {
    return root.resolve("docs/api.txt");
  }

  /** A file that the release wrote or read, or a list that was taken from it. */
  Path released(String name) {
    return root.resolve("compatibility/src/test/resources/released").resolve(name);
  }

  /** Every Java file outside the tests. */
  List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Path module : modules) {
      if (Files.isDirectory(module.resolve(SOURCES))) {
        try (Stream<Path> files = Files.walk(module.resolve(SOURCES))) {
          files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
        }
      }
    }
    return sources;
  }

  /** The "group:artifact" of the module that holds a type, given by its binary name. */
  String coordinates(String type) {
    String file = type.replaceFirst("\\$.*", "").replace('.', '/') + ".java";
    for (Path module : modules) {
      if (Files.exists(module.resolve(SOURCES).resolve(file))) {
        String pom = pom(module).replaceFirst("(?s)<(dependencies|build)>.*", "");
        List<String> groups = values(pom, "groupId");
        List<String> artifacts = values(pom, "artifactId");
        // The parent's come first, and the module's own, where it has them, last.
        return groups.get(groups.size() - 1) + ":" + artifacts.get(artifacts.size() - 1);
      }
    }
    return "no module";
  }

  private void addModules(Path folder) {
    modules.add(folder);
    values(pom(folder), "module").forEach(module -> addModules(folder.resolve(module)));
  }

  private static List<String> values(String xml, String element) {
    Matcher matcher = Pattern.compile("<" + element + ">([^<]*)<").matcher(xml);
    return matcher.results().map(match -> match.group(1).strip()).toList();
  }

  private static String pom(Path module) {
    try {
      return Files.readString(module.resolve("pom.xml"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
