package org.hushwatt.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
  @TempDir Path folder;

  @Test
  void replacesAFileThroughItsLinkAndLeavesNoDraft() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);

    WholeFile.write(link, new byte[] {'n'});

    assertThat(real).hasContent("n");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("real", "link");
  }

  @Test
  void aSecretIsForItsOwnerAlone() throws IOException {
    WholeFile.writeSecret(folder.resolve("key"), new byte[1]);

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("key"))))
        .isEqualTo("rw-------");
  }

  @Test
  void aMissingFolderIsNamedInWords() {
    assertThatThrownBy(() -> WholeFile.write(folder.resolve("no/such"), new byte[1]))
        .hasMessageEndingWith("no/such: cannot write: no such file or folder");
  }
}
