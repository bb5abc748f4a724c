package org.hushwatt.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every link in the manual resolves, and every page that another file names exists. */
class ManualLinksTest {
  private static final Set<String> SKIPPED_FOLDERS = Set.of("target", ".git", "node_modules");

  /** A larger file is data, such as a recording of samples, and is not read. */
  private static final long LARGEST_SOURCE_BYTES = 1 << 20;

  /** The target of an inline link or image, or of a reference definition. */
  private static final Pattern LINK = Pattern.compile("(?:\\]\\(|^ *\\[[^]]+\\]: +)<?([^)>\\s]+)");

  private static final Pattern URL_SCHEME = Pattern.compile("[a-z][a-z0-9+.-]*:");
  private static final Pattern HEADING = Pattern.compile("#{1,6} +(.*)");
  private static final Pattern NAMED_PAGE = Pattern.compile("\\bdocs/[\\w-]+\\.md(#[\\w-]+)?");

  @TempDir Path folder;

  @Test
  void theCheckoutHasNoBrokenLink() throws IOException {
    Path root = Needs.checkout("").toRealPath();
    assertThat(sources(root)).contains(root.resolve("README.md"), root.resolve("docs/tutorial.md"));
    assertThat(brokenLinks(root)).isEmpty();
  }

  @Test
  void aMissingFileImageOrAnchorIsReportedWithItsLine() throws IOException {
    write("guide/page.md", "# Page", "```sh", "# Only a comment", "```");
    write(
        "README.md",
        "[file](guide/gone.md) and ![image](gone.png)",
        "[anchor](guide/page.md#only-a-comment) and [own anchor](#gone)",
        "[reference]: lost.md");

    assertThat(brokenLinks(folder))
        .containsExactly(
            "README.md:1: guide/gone.md",
            "README.md:1: gone.png",
            "README.md:2: guide/page.md#only-a-comment",
            "README.md:2: #gone",
            "README.md:3: lost.md");
  }

  @Test
  void aMissingPageThatAScriptNamesIsReported() throws IOException {
    // Built from parts, or the check of the checkout would find these names here.
    String docs = "docs/";
    write(docs + "kept.md", "# Kept");
    write("run", "# See " + docs + "kept.md.", "# See " + docs + "gone.md.");

    assertThat(brokenLinks(folder)).containsExactly("run:2: " + docs + "gone.md");
  }

  @Test
  void goodLinksCodeAndBuildOutputPass() throws IOException {
    write("guide/a page.md", "## The `agent.toml` file, version 1", "## Keys", "## Keys");
    write("target/README.md", "[stale](gone.md)");
    write(
        "README.md",
        "[heading](guide/a%20page.md#the-agenttoml-file-version-1)",
        "[repeated heading](guide/a%20page.md#keys-1), [folder](guide)",
        "[outside](https://example.org/gone.md), `calls[0](gone)`",
        "```c",
        "calls[0](gone);",
        "```");

    assertThat(brokenLinks(folder)).isEmpty();
  }

  private void write(String name, String... lines) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.write(file, List.of(lines));
  }

  /** Each fault as "file:line: target". */
  private static List<String> brokenLinks(Path root) throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path file : sources(root)) {
      List<String> lines = lines(file);
      List<String> prose = isMarkdown(file) ? withoutCodeBlocks(lines) : List.of();
      for (int i = 0; i < lines.size(); i++) {
        String place = root.relativize(file) + ":" + (i + 1) + ": ";
        Matcher link = LINK.matcher(prose.isEmpty() ? "" : prose.get(i).replaceAll("`[^`]*`", ""));
        while (link.find()) {
          if (!resolves(file, link.group(1))) {
            broken.add(place + link.group(1));
          }
        }
        Matcher page = NAMED_PAGE.matcher(lines.get(i));
        while (page.find()) {
          if (!resolves(root.resolve("README.md"), page.group())) {
            broken.add(place + page.group());
          }
        }
      }
    }
    return broken;
  }

  /** True if the target exists, as seen from that page. Outside addresses are not fetched. */
  private static boolean resolves(Path page, String target) throws IOException {
    if (URL_SCHEME.matcher(target).lookingAt()) {
      return true;
    }
    String[] parts = URLDecoder.decode(target.replace("+", "%2B"), UTF_8).split("#", 2);
    Path file = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
    return Files.exists(file)
        && (parts.length == 1 || !isMarkdown(file) || anchors(file).contains(parts[1]));
  }

  /** The anchors that GitHub gives a page's headings. It numbers repeats from 1. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (String line : withoutCodeBlocks(lines(page))) {
      Matcher heading = HEADING.matcher(line);
      if (heading.matches()) {
        String words = heading.group(1).strip().replaceAll("\\]\\([^)]*\\)", "");
        String name =
            words.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-');
        String anchor = name;
        for (int repeat = 1; !anchors.add(anchor); repeat++) {
          anchor = name + "-" + repeat;
        }
      }
    }
    return anchors;
  }

  /** Blanks the lines of fenced code, so that the others keep their numbers. */
  private static List<String> withoutCodeBlocks(List<String> lines) {
    List<String> prose = new ArrayList<>();
    boolean inCode = false;
    for (String line : lines) {
      boolean fence = line.strip().startsWith("```");
      inCode ^= fence;
      prose.add(inCode || fence ? "" : line);
    }
    return prose;
  }

  private static boolean isMarkdown(Path file) {
    return file.toString().endsWith(".md");
  }

  /** Unlike {@code Files.readAllLines}, this accepts bytes that are not UTF-8. */
  private static List<String> lines(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).lines().toList();
  }

  private static List<Path> sources(Path root) throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
            boolean skipped = SKIPPED_FOLDERS.contains(String.valueOf(path.getFileName()));
            return skipped && !path.equals(root)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && attributes.size() <= LARGEST_SOURCE_BYTES) {
              files.add(path);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return files.stream().sorted().toList();
  }
}
