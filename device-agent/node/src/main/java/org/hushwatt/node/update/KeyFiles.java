package org.hushwatt.node.update;

import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.function.Function;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;
import org.hushwatt.table.Keys;

/** Reads signing keys from PEM files. */
public final class KeyFiles {
  private static final int MAX_BYTES = 64 << 10;

  private KeyFiles() {}

  public static PrivateKey readPrivate(Path file) {
    return read(file, Keys::privateFromPem);
  }

  public static PublicKey readPublic(Path file) {
    return read(file, Keys::publicFromPem);
  }

  private static <K> K read(Path file, Function<String, K> parser) {
    try {
      return parser.apply(TextFile.read(file, MAX_BYTES));
    } catch (IllegalArgumentException wrong) {
      throw InputException.in(file, String.valueOf(wrong.getMessage()));
    }
  }
}
