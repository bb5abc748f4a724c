package org.hushwatt.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hushwatt.node.Node;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.table.Keys;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files from a run of the agent of 10756bf, to which its console published first.hwt and then
 * second.hwt. Never write them anew. The list "agent-json" covers the agent.toml beside them.
 */
class FirstReleaseFilesTest {
  private static final Path NODE = new Checkout(Needs.checkout("")).released("10756bf");
  private static final String FIRST =
      "3f6a8c688c1ba20306d8e85764545e1aae019ac9d9891f860d6a463b4b5cbae9";
  private static final String SECOND =
      "e030da343e68af1eda5f391673de9697794f7733f2011ae17fe91546fa31b295";

  @Test
  void theStateFolderOpensWhole(@TempDir Path state) throws IOException {
    for (String name : List.of("ledger-a", "ledger-b", "table-1.hwt", "table-2.hwt")) {
      Files.copy(NODE.resolve("state").resolve(name), state.resolve(name));
    }
    try (Node node =
        SteadyHardware.node("golden", 10)
            .quantum(1, 1)
            .trust(List.of(Keys.publicFromPem(Files.readString(NODE.resolve("fleet.pub")))))
            .stateFolder(state)
            .build()) {
      assertThat(node.status())
          .isEqualTo(
              new PolicyStatus(
                  2,
                  PolicyStatus.State.ACTIVE,
                  2,
                  Optional.of(SECOND),
                  Optional.of(FIRST),
                  Optional.empty(),
                  Optional.empty()));
    }
  }

  @Test
  void theRecordingReplaysToTheSameDecisions() {
    assertThat(Invocation.console("replay", NODE.resolve("slots.bin"), "--json").result())
        .contains("\"slots\":144,", "\"decisions\":92,", "\"differences\":0,")
        .contains("\"cut_short\":false");
  }

  @Test
  void aTableKeepsItsDigest() {
    assertThat(Invocation.console("inspect", NODE.resolve("first.hwt"), "--json").result())
        .contains("\"digest\":\"" + FIRST + "\"");
  }
}
