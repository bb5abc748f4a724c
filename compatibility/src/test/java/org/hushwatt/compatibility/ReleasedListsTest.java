package org.hushwatt.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hushwatt.testing.Mosquitto;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts rely on every line of the lists. CI checks "slow-json", which takes too long here. */
class ReleasedListsTest {
  private static final Checkout CHECKOUT = new Checkout(Needs.checkout(""));

  @TempDir Path work;

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"commands", "settings", "json", "agent-json", "mqtt"})
  void nothingThatTheReleaseHadIsMissing(String list) throws IOException {
    assertThat(missing(list, "")).isEmpty();
  }

  @Test
  void theFleetCommandsKeepTheirKeys() throws IOException {
    try (Mosquitto broker = Mosquitto.start(work)) {
      assertThat(missing("fleet-json", broker.url())).isEmpty();
    }
  }

  @Test
  void aKeyThatIsRenamedMovedOrOfAnotherTypeIsMissing() throws IOException {
    PinnedList pinned = new PinnedList(keys("{'a':1,'b':[{'c':'x'}],'d':true,'e':null,'f':null}"));

    assertThat(pinned.missingFrom(keys("{'a':2.5,'b':[{'c':'y'}],'d':false,'e':1,'f':null,'g':1}")))
        .isEmpty();
    assertThat(pinned.missingFrom(keys("{'a':'1','b':[],'c':'x','dd':true,'e':null,'ff':1}")))
        .containsExactly(
            "x: .a = number", "x: .b[] = object", "x: .b[].c = text", "x: .d = boolean", "x: .f");
  }

  private List<String> missing(String list, String broker) throws IOException {
    return Listing.pinned(CHECKOUT, list).missingFrom(Listing.facts(list, CHECKOUT, work, broker));
  }

  private static List<String> keys(String json) throws IOException {
    JsonShape shape = new JsonShape();
    shape.add("x", json.replace('\'', '"'));
    return List.copyOf(shape.facts());
  }
}
