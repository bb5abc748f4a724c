package org.hushwatt.fleet.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.List;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Keys;

/** The two files of the Ed25519 key that signs tables. */
public record SigningKeyPair(Path privateKey, Path publicKey) {
  /** {@code NAME.key} and {@code NAME.pub}; the name may have either ending already. */
  public static SigningKeyPair named(Path name) {
    String stem = name.toString().replaceFirst("\\.(key|pub)$", "");
    return new SigningKeyPair(Path.of(stem + ".key"), Path.of(stem + ".pub"));
  }

  /** Writes a new key, unless either file exists. */
  public void create() {
    SetupFiles.undoUnfinishedPair(privateKey, publicKey);
    for (Path file : List.of(privateKey, publicKey)) {
      if (Files.exists(file)) {
        throw InputException.in(file, "exists, and nodes may depend on it; choose another name");
      }
    }
    KeyPair pair = Keys.generate();
    SetupFiles.writePair(
        privateKey,
        Keys.toPem(pair.getPrivate()).getBytes(UTF_8),
        publicKey,
        Keys.toPem(pair.getPublic()).getBytes(UTF_8));
  }
}
