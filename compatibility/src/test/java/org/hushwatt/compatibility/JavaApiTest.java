package org.hushwatt.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case edits a small library, compiles it, and checks it against the list of the original. */
class JavaApiTest {
  private static final String LIBRARY =
      """
      <project><groupId>org.hushwatt</groupId><artifactId>sample</artifactId></project>
      package org.hushwatt.sample;
      import java.util.*;
      /** @apiNote Stable API. */
      public class Lib implements Cloneable {
        public static final int LIMIT = 4;
        public int count;
        public Lib(int size) {}
        public List<String> names(double... gains) throws java.io.IOException { return null; }
        public static <T extends Number> void put(T value) {}
        protected void hook() {}
        /** @apiNote Stable API. */
        public interface Port extends AutoCloseable { int read(); default void flush() {} void close(); }
        /** @apiNote Stable API. */
        public record Pair(double low, double high) {}
        /** @apiNote Stable API. */
        public enum Mode { ON, OFF }
        /** @apiNote Stable API. */
        public static final class Box { public void open() {} }
        public static class Hidden {}
        //MORE
      }
      """;

  @TempDir static Path folder;
  private static PinnedList pinned;

  @BeforeAll
  static void listTheOriginal() throws IOException {
    Path root = build(LIBRARY);
    Checkout checkout = new Checkout(root);
    pinned =
        new PinnedList(
            new JavaApi(root + "/classes", checkout, ApiMarks.read(checkout).types())
                .list(Set.of()));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          package moved | org.hushwatt.sample; | org.hushwatt.moved; | lost: sample.Lib: class
          artifact changed | >sample< | >other< | lost: sample.Lib: class in org.hushwatt:sample
          group changed | >org.hushwatt< | >org.other< | lost: sample.Lib: class in org.hushwatt:sample
          type hidden | public enum | enum | lost: sample.Lib$Mode: enum
          class made final | public class | public final class | lost: sample.Lib: open to subtypes
          class made abstract | public class | public abstract class | lost: sample.Lib: new(int)
          class made inner | static final class Box | final class Box | lost: sample.Lib$Box: class
          type parameter added | class Box | class Box<T> | lost: sample.Lib$Box: class
          supertype lost | implements Cloneable | '' | lost: sample.Lib: is a Cloneable
          constructor changed | Lib(int size) | Lib(long size) | lost: sample.Lib: new(int)
          constructor hidden | public Lib( | protected Lib( | lost: sample.Lib: new(int)
          method removed | public void open() {} | '' | lost: sample.Lib$Box: void open()
          protected method removed | protected void hook() {} | '' | protected void hook()
          method made final | protected void | protected final void | can override hook()
          method made static | public void open | public static void open | void open()
          return type changed | int read() | long read() | int read()
          type argument changed | List<String> | List<Object> | java.util.List<String> names(
          bound changed | extends Number | extends Integer | <T extends Number> void put(T)
          varargs lost | double... | double[] | names(double...)
          throws removed | throws java.io.IOException | '' | throws java.io.IOException
          throws added | open() | open() throws Exception | void open()
          throws inherited | void close(); | '' | lost: sample.Lib$Port: void close()
          field removed | public int count; | '' | int count
          field made final | int count; | final int count = 0; | int count
          constant changed | LIMIT = 4 | LIMIT = 5 | int LIMIT = 4
          constant no longer constant | LIMIT = 4 | LIMIT = Math.abs(4) | int LIMIT = 4
          enum constant removed | ON, OFF | ON | Mode OFF
          components swapped | low, double high | high, double low | component 1 is low
          abstract method added | int read(); | int read(); void seek(); | new: sample.Lib$Port: requires seek()
          abstract method inherited | extends AutoCloseable | extends AutoCloseable, Runnable | requires run()
          default removed | default void flush() {} | void flush(); | new: sample.Lib$Port: requires flush()
          interface sealed | public interface Port | abstract static non-sealed class P implements Port {} public sealed interface Port | open to subtypes
          """)
  void aBreakIsReported(String kind, String before, String after, String report)
      throws IOException {
    assertThat(api(edited(before, after)).breaks(pinned))
        .as(kind)
        .anyMatch(line -> line.contains(report));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          members added | //MORE | public Lib() {} public int more() { return 0; } public int extra;
          default method added | int read(); | int read(); default void seek() {}
          method given a default | int read(); | default int read() { return 0; }
          supertype added | implements Cloneable | implements Cloneable, RandomAccess
          final removed | static final class Box | static class Box
          unchecked exception declared | open() | open() throws IllegalStateException
          method moved to a parent | Box { public void open() {} } | Box extends Base {} public static class Base { public void open() {} }
          """)
  void anAdditionIsAllowed(String kind, String before, String after) throws IOException {
    assertThat(api(edited(before, after)).breaks(pinned)).as(kind).isEmpty();
  }

  @Test
  void aMemberThatNamesAnUnlistedTypeLeaksUnlessItIsMarked() throws IOException {
    Path root =
        edited(
            "//MORE",
            "public List<Hidden> all() { return null; }\n"
                + "/** @apiNote Internal. */ public void take(Hidden one) {}");

    assertThat(api(root).leaks(ApiMarks.read(new Checkout(root)).internalMembers()))
        .containsExactly("sample.Lib: java.util.List<sample.Lib$Hidden> all()");
  }

  private static JavaApi api(Path root) {
    return new JavaApi(root + "/classes", new Checkout(root), JavaApi.typesOf(pinned));
  }

  private static Path edited(String before, String after) throws IOException {
    assertThat(LIBRARY).contains(before);
    return build(LIBRARY.replace(before, after));
  }

  /** The text's first line is the pom, and the rest is the one source file. */
  private static Path build(String text) throws IOException {
    List<String> lines = text.lines().toList();
    Path root = Files.createTempDirectory(folder, "library");
    Files.writeString(root.resolve("pom.xml"), lines.get(0));
    Path sources = Files.createDirectories(root.resolve("src/main/java/org/hushwatt/sample"));
    Path source = Files.write(sources.resolve("Lib.java"), lines.subList(1, lines.size()));
    String classes = root + "/classes";
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", classes, "-d", classes, source.toString());
    assertThat(exit).as("javac's exit code").isZero();
    return root;
  }
}
