package org.hushwatt.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import org.hushwatt.table.TableException.Kind;

/**
 * A table with a version and a target, all under one Ed25519 signature.
 *
 * @apiNote Stable API.
 */
public final class SignedTable {
  /** The highest version; every version up to it is exact as a JSON number. */
  public static final long MAX_VERSION = (1L << 53) - 1;

  private static final int HEADER_BYTES = 20;
  private static final int MAX_TARGET_BYTES = 255;
  private static final int SIGNATURE_BYTES = 64;

  /** The size of the largest signed table. */
  public static final int MAX_BYTES =
      HEADER_BYTES + MAX_TARGET_BYTES + Table.MAX_BYTES + SIGNATURE_BYTES;

  /** "HWTS", read as a little-endian word. */
  private static final int MAGIC = 0x53545748;

  private static final int FORMAT = 1;

  private final Table table;
  private final long version;
  private final String target;

  private SignedTable(Table table, long version, String target) {
    this.table = table;
    this.version = version;
    this.target = target;
  }

  /** The bytes to publish, for one node or, with none named, for any. */
  public static byte[] sign(Table table, long version, Optional<String> node, PrivateKey key) {
    byte[] target = node.orElse("").getBytes(UTF_8);
    NumberLimits.require(
        version >= 1 && version <= MAX_VERSION, "the version must be from 1 to " + MAX_VERSION);
    NumberLimits.require(
        node.isEmpty() || (target.length >= 1 && target.length <= MAX_TARGET_BYTES),
        "a node id has 1 to 255 bytes");
    byte[] body = table.bytes();
    byte[] bytes = new byte[HEADER_BYTES + target.length + body.length + SIGNATURE_BYTES];
    ByteBuffer out = TableFormat.littleEndian(bytes);
    out.putInt(MAGIC)
        .putChar((char) FORMAT)
        .putChar((char) target.length)
        .putLong(version)
        .putInt(body.length);
    out.put(target).put(body);
    try {
      Signature signer = Signature.getInstance(Keys.ALGORITHM);
      signer.initSign(key);
      signer.update(bytes, 0, out.position());
      out.put(signer.sign());
      return bytes;
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("not an Ed25519 private key", e);
    }
  }

  /** Reads a table that one of these keys has signed. The table is parsed only once that holds. */
  public static SignedTable verify(byte[] bytes, Collection<PublicKey> trusted)
      throws TableException {
    long version = checkFrame(bytes);
    for (PublicKey key : trusted) {
      if (signedBy(key, bytes)) {
        return unwrap(bytes, version);
      }
    }
    throw new TableException(
        Kind.BAD_SIGNATURE, "the signature does not match any trusted key", version);
  }

  /** Reads a signed table without checking who signed it: to look at, never to put in force. */
  public static SignedTable readUnverified(byte[] bytes) throws TableException {
    return unwrap(bytes, checkFrame(bytes));
  }

  /** Whether the bytes start as a signed table does. */
  public static boolean isSigned(byte[] bytes) {
    return TableFormat.startsWith(bytes, MAGIC);
  }

  /**
   * True if these bytes start as a table does, signed or not.
   *
   * @apiNote Internal.
   */
  public static boolean isAnyTable(byte[] bytes) {
    return isSigned(bytes) || TableFormat.startsWith(bytes, TableFormat.MAGIC);
  }

  public Table table() {
    return table;
  }

  public long version() {
    return version;
  }

  /** The one node that the table is for; empty if it is for any. */
  public Optional<String> node() {
    return target.isEmpty() ? Optional.empty() : Optional.of(target);
  }

  /** Checks the header against the length, and returns the version that it claims. */
  private static long checkFrame(byte[] bytes) throws TableException {
    if (bytes.length > MAX_BYTES) {
      throw new TableException(
          Kind.TOO_LARGE, "the signed table is larger than the limit of 1 MiB");
    }
    if (TableFormat.startsWith(bytes, TableFormat.MAGIC)) {
      throw new TableException(Kind.UNSIGNED, "the table is not signed");
    }
    if (!isSigned(bytes)) {
      throw new TableException(
          Kind.DAMAGED, "not a signed hushwatt table: it does not start with HWTS");
    }
    if (bytes.length < HEADER_BYTES) {
      throw new TableException(Kind.DAMAGED, "the signed table is damaged: it is cut short");
    }
    ByteBuffer in = TableFormat.littleEndian(bytes);
    int format = in.getChar(4);
    if (format > FORMAT) {
      throw TableFormat.newer("signed table", format, FORMAT);
    }
    long version = in.getLong(8);
    if (format < 1 || version < 1 || version > MAX_VERSION || in.getChar(6) > MAX_TARGET_BYTES) {
      throw new TableException(
          Kind.DAMAGED, "the signed table is damaged: its header is out of range");
    }
    long length =
        HEADER_BYTES + in.getChar(6) + Integer.toUnsignedLong(in.getInt(16)) + SIGNATURE_BYTES;
    if (length != bytes.length) {
      throw new TableException(
          Kind.DAMAGED,
          "the signed table is damaged: it has "
              + bytes.length
              + " bytes where its header says "
              + length,
          version);
    }
    return version;
  }

  private static boolean signedBy(PublicKey key, byte[] bytes) {
    int signed = bytes.length - SIGNATURE_BYTES;
    try {
      Signature verifier = Signature.getInstance(Keys.ALGORITHM);
      verifier.initVerify(key);
      verifier.update(bytes, 0, signed);
      return verifier.verify(bytes, signed, SIGNATURE_BYTES);
    } catch (GeneralSecurityException malformed) {
      // The JDK throws for a signature that is no point on the curve.
      return false;
    }
  }

  private static SignedTable unwrap(byte[] bytes, long version) throws TableException {
    int targetLength = TableFormat.littleEndian(bytes).getChar(6);
    byte[] body =
        Arrays.copyOfRange(bytes, HEADER_BYTES + targetLength, bytes.length - SIGNATURE_BYTES);
    try {
      return new SignedTable(
          TableFormat.decode(body), version, new String(bytes, HEADER_BYTES, targetLength, UTF_8));
    } catch (TableException e) {
      throw new TableException(e.kind(), e.getMessage(), version);
    }
  }
}
