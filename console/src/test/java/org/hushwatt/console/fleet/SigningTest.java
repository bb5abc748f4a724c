package org.hushwatt.console.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.hushwatt.console.Run;
import org.hushwatt.node.update.KeyFiles;
import org.hushwatt.table.SignedTable;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SigningTest {
  @TempDir Path folder;
  private Path secret;
  private Path shared;

  @BeforeEach
  void makeKeys() {
    Run.of("keygen", "-o", folder.resolve("fleet")).ok();
    secret = folder.resolve("fleet.key");
    shared = folder.resolve("fleet.pub");
  }

  @Test
  void aPrivateKeyIsTheOwnersAloneAndIsNeverOverwritten() throws Exception {
    String before = Files.readString(secret);
    Path table = RolloutTest.table(folder, 0.1);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
        .isEqualTo("rw-------");
    assertThat(Run.of("keygen", "-o", secret).exit()).isEqualTo(2);
    Run.of("keygen", "--link", "-o", folder.resolve("n1")).ok();
    assertThat(Run.of("keygen", "--link", "-o", folder.resolve("n1.link")).err())
        .contains("n1.link: exists");
    assertThat(Run.of("sign", table, "--key", secret, "--version", 1, "-o", secret).exit())
        .isEqualTo(2);
    assertThat(secret).hasContent(before);
  }

  @Test
  void opensslDerivesTheSamePublicKey() throws Exception {
    String openssl = Needs.program("openssl").toString();
    Process derive = new ProcessBuilder(openssl, "pkey", "-in", secret + "", "-pubout").start();
    assertThat(shared).hasBinaryContent(derive.getInputStream().readAllBytes());
  }

  @Test
  void aSignedFileVerifiesWithItsVersionAndTargetAndCanBeSignedAgain() throws Exception {
    Path out = folder.resolve("offer.hwt");
    Run.of("sign", RolloutTest.table(folder, 0.1), "--key", secret, "--version", 6, "-o", out).ok();
    Run.of("sign", out, "--key", secret, "--version", 7, "--node", "pi-1", "-o", out).ok();
    SignedTable signed =
        SignedTable.verify(Files.readAllBytes(out), List.of(KeyFiles.readPublic(shared)));
    assertThat(signed.version()).isEqualTo(7);
    assertThat(signed.node()).contains("pi-1");
  }

  @Test
  void thePublicKeyOrVersionZeroIsRefusedAndNothingIsWritten() throws Exception {
    Path table = RolloutTest.table(folder, 0.1);
    Path out = folder.resolve("offer.hwt");
    assertThat(Run.of("sign", table, "--key", shared, "--version", 1, "-o", out).err())
        .contains("fleet.pub", "found a public key");
    assertThat(Run.of("sign", table, "--key", secret, "--version", 0, "-o", out).err())
        .contains("--version: expected from 1");
    assertThat(out).doesNotExist();
  }
}
