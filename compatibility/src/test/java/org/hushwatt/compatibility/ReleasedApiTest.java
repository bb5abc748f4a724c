package org.hushwatt.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Programs rely on every line of docs/api.txt. Lines may be added to it, and never removed. */
class ReleasedApiTest {
  private static final Checkout CHECKOUT = new Checkout(Needs.checkout(""));
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static PinnedList pinned;
  private static ApiMarks marks;
  private static JavaApi api;

  @BeforeAll
  static void readTheBuild() throws IOException {
    pinned = PinnedList.read(CHECKOUT.apiList());
    marks = ApiMarks.read(CHECKOUT);
    api = new JavaApi(CLASS_PATH, CHECKOUT, JavaApi.typesOf(pinned));
  }

  @Test
  void nothingBreaksAProgramThatWasWrittenAgainstTheList() {
    assertThat(api.breaks(pinned)).isEmpty();
  }

  @Test
  void theTypesMarkedAsApiAreThoseListed() {
    Set<String> listed = JavaApi.typesOf(pinned);
    List<String> linesToAdd =
        new JavaApi(CLASS_PATH, CHECKOUT, marks.types())
            .list(marks.internalMembers()).stream()
                .filter(line -> !listed.contains(Signatures.ROOT + line.split(":")[0]))
                .toList();

    assertThat(marks.types())
        .as(
            "types marked %s; docs/api.txt lacks%n%s%n",
            ApiMarks.API, String.join("\n", linesToAdd))
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void aMemberThatNamesAnInternalTypeIsMarkedInternal() {
    assertThat(api.leaks(marks.internalMembers()))
        .as("members whose comment should say %s", ApiMarks.INTERNAL)
        .isEmpty();
  }

  @Test
  void noListedMemberIsMarkedInternal() {
    assertThat(api.list(marks.internalMembers()))
        .containsAll(pinned.facts().stream().filter(api.list(Set.of())::contains).toList());
  }

  @Test
  void aPackageSaysThatItHoldsApiOnlyIfItDoes() throws IOException {
    for (Path source : CHECKOUT.sources()) {
      if (source.endsWith("package-info.java")) {
        String text = Files.readString(source);
        String name = text.replaceFirst("(?sm).*^package ([\\w.]+);.*", "$1");
        boolean holdsApi =
            marks.types().stream()
                .anyMatch(type -> type.substring(0, type.lastIndexOf('.')).equals(name));

        assertThat(text.contains("@apiNote Only the types marked")).as(name).isEqualTo(holdsApi);
        assertThat(holdsApi && text.contains(ApiMarks.INTERNAL)).as(name).isFalse();
      }
    }
  }
}
