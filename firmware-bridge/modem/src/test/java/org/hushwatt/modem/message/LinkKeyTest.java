package org.hushwatt.modem.message;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Map;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkKeyTest {
  private static final Path GOLDEN =
      Needs.checkout("firmware-bridge/modem/src/test/resources/key-v1.link");

  @TempDir Path folder;

  @Test
  void theGoldenFileIsReadAndWrittenAgainForItsOwnerAlone() throws IOException {
    byte[] counting = new byte[32];
    for (int i = 0; i < counting.length; i++) {
      counting[i] = (byte) i;
    }
    LinkKey key = LinkKey.read(GOLDEN);
    assertThat(key.bytes()).isEqualTo(counting);

    Path copy = folder.resolve("n1.link");
    key.write(copy);
    assertThatThrownBy(() -> LinkKey.generate().write(copy)).hasMessageContaining("exists");
    assertThat(copy).hasSameBinaryContentAs(GOLDEN);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(copy)))
        .isEqualTo("rw-------");
  }

  @Test
  void eachNewKeyIsAnother() {
    assertThat(LinkKey.generate().bytes()).hasSize(32).isNotEqualTo(LinkKey.generate().bytes());
  }

  @Test
  void aKeyThatAnEditorSavedIsTheSameKey() throws IOException {
    String text = "\r\n" + Files.readString(GOLDEN).toUpperCase(Locale.ROOT).strip() + " \r\n\r\n";
    assertThat(LinkKey.read(Files.writeString(folder.resolve("n1.link"), text, UTF_16)).bytes())
        .isEqualTo(LinkKey.read(GOLDEN).bytes());
  }

  @Test
  void aWrongFileIsNamedAndNeverQuoted() throws IOException {
    String good = Files.readString(GOLDEN);
    Map<String, String> causes =
        Map.of(
            "",
            "is not a link key",
            good.substring(20),
            "is not a link key",
            good.replace(" 1 ", " 2 "),
            "version 2",
            good.replace(" 1 ", " "),
            "is damaged",
            good.substring(0, 82),
            "is damaged",
            good + good,
            "is damaged");
    for (Map.Entry<String, String> cause : causes.entrySet()) {
      Path file = Files.writeString(folder.resolve("n1.link"), cause.getKey());
      assertThatThrownBy(() -> LinkKey.read(file))
          .hasMessageContainingAll("n1.link", cause.getValue())
          .hasMessageNotContaining("0a0b0c");
    }
  }
}
