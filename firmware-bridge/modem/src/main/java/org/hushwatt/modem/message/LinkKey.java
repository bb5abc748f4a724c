package org.hushwatt.modem.message;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;
import org.hushwatt.files.WholeFile;

/**
 * The 256 random bits that one node shares with its gateway. Its file is one line: {@code
 * hushwatt-link-key}, the format's version, and 64 hexadecimal digits. No message quotes the file.
 */
public final class LinkKey {
  /** The ending of a link key's file name. */
  public static final String ENDING = ".link";

  private static final String LABEL = "hushwatt-link-key";
  private static final String VERSION = "1";
  private static final int BYTES = 32;
  private static final int MAX_FILE_BYTES = 64 << 10;

  private final byte[] bytes;

  private LinkKey(byte[] bytes) {
    this.bytes = bytes;
  }

  public static LinkKey generate() {
    byte[] bytes = new byte[BYTES];
    new SecureRandom().nextBytes(bytes);
    return new LinkKey(bytes);
  }

  public static LinkKey read(Path file) {
    String[] words =
        TextFile.read(file, MAX_FILE_BYTES).strip().toLowerCase(Locale.ROOT).split("\\s+", 3);
    if (!words[0].equals(LABEL)) {
      throw InputException.in(file, "is not a link key; `hushwatt keygen --link` makes one");
    }
    if (words.length > 1 && words[1].matches("[2-9]|[1-9]\\d{1,3}")) {
      throw InputException.in(
          file, "is a link key of version " + words[1] + ", which needs a newer hushwatt");
    }
    if (words.length < 3 || !words[1].equals(VERSION) || !words[2].matches("[0-9a-f]{64}")) {
      throw InputException.in(
          file, "is damaged: expected one key of 64 hexadecimal digits; copy it again");
    }
    return new LinkKey(HexFormat.of().parseHex(words[2]));
  }

  /** Writes a file that only its owner can read, unless it exists. */
  public void write(Path file) {
    if (Files.exists(file)) {
      throw InputException.in(file, "exists, and a link may depend on it; choose another name");
    }
    String line = LABEL + " " + VERSION + " " + HexFormat.of().formatHex(bytes) + "\n";
    WholeFile.writeSecret(file, line.getBytes(US_ASCII));
  }

  /** A copy of the key's 32 bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }
}
