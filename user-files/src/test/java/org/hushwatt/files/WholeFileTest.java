package org.hushwatt.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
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
  void aLongSecretHasASecretDraftAndClearsThoseOfKilledWriters() throws IOException {
    String running = ".draft-" + ProcessHandle.current().pid() + "-ab";
    for (String name :
        List.of(running, ".draft-999999999-ab", ".draft-ab", ".draft-cd", ".draft-x")) {
      Path left = Files.createFile(folder.resolve(name));
      Files.setLastModifiedTime(
          left, FileTime.from(name.equals(".draft-cd") ? Instant.now() : Instant.EPOCH));
    }
    List<String> modes = new ArrayList<>();
    WholeFile.writeSecret(
        folder.resolve("out"),
        draft -> {
          draft.write(ByteBuffer.allocate(1));
          for (File each : folder.toFile().listFiles(file -> file.length() > 0)) {
            modes.add(PosixFilePermissions.toString(Files.getPosixFilePermissions(each.toPath())));
          }
        });

    assertThat(modes).containsExactly("rw-------");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("out", running, ".draft-cd", ".draft-x");
  }

  @Test
  void aMissingFolderIsNamedInWords() {
    assertThatThrownBy(() -> WholeFile.write(folder.resolve("no/such"), new byte[1]))
        .hasMessageEndingWith("no/such: cannot write: no such file or folder");
  }
}
