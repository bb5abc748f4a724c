package org.hushwatt.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Loads a module afresh with one of its source files spoilt, to show that a test notices. */
public final class PlantedBug extends URLClassLoader {
  private final String prefix;

  private PlantedBug(URL[] places, String prefix) {
    super(places, PlantedBug.class.getClassLoader());
    this.prefix = prefix;
  }

  /**
   * Compiles a file into a folder, with one piece of its text replaced.
   *
   * @param prefix of the classes that are loaded afresh
   * @param homes a class from each folder or jar that holds them
   */
  public static URLClassLoader load(
      Path file, String right, String wrong, Path folder, String prefix, Class<?>... homes)
      throws IOException {
    String source = Files.readString(file);
    assertTrue(
        source.contains(right) && source.indexOf(right) == source.lastIndexOf(right),
        () -> "expected one place for the bug in " + file + ": " + right);
    Path spoilt =
        Files.writeString(folder.resolve(file.getFileName()), source.replace(right, wrong));
    String classes = System.getProperty("java.class.path");
    String[] options = {
      "-proc:none", "-encoding", "UTF-8", "-cp", classes, "-d", folder.toString(), spoilt.toString()
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, options));
    Stream<URL> sound =
        Stream.of(homes).map(type -> type.getProtectionDomain().getCodeSource().getLocation());
    return new PlantedBug(
        Stream.concat(Stream.of(folder.toUri().toURL()), sound).toArray(URL[]::new), prefix);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(prefix)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded == null ? findClass(name) : loaded;
  }
}
