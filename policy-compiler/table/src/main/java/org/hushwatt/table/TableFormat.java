package org.hushwatt.table;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.hushwatt.table.TableException.Kind;
import org.jspecify.annotations.Nullable;

/** A table's bytes, as docs/table-format.md gives them. */
final class TableFormat {
  /** "HWTB", read as a little-endian word. */
  static final int MAGIC = 0x42545748;

  static final int VERSION = 3;
  private static final int HEADER_BYTES = 24;
  private static final int UNITS_BYTES = 9 * Double.BYTES;
  private static final int CONCAVE = 1;
  private static final int HAS_UNITS = 2;
  private static final int HAS_LINK_MODEL = 8;
  private static final int HAS_HARDWARE = 64;

  /** A table with no other flags is written in format 1, which every node reads. */
  private static final int FLAGS_OF_FORMAT_1 = 7;

  // A constant's code in the file is its place in these lists.
  private static final List<Csi> CSI = List.of(Csi.FULL, Csi.PARTIAL, Csi.STATISTICAL);
  private static final List<Coding> CODING = List.of(Coding.VARIABLE, Coding.CONSTANT);
  private static final List<Split> SPLIT = List.of(Split.OPTIMAL, Split.WHOLE, Split.UNIFORM);

  private TableFormat() {}

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static boolean startsWith(byte[] bytes, int magic) {
    return bytes.length >= Integer.BYTES && littleEndian(bytes).getInt() == magic;
  }

  static byte[] encode(RateModel model, @Nullable Units units, Policy policy, double promisedRate) {

    byte[] eavesdropper = LinkFormat.encode(model.eavesdropper(), LinkFormat.Rounding.UP);
    byte[] receiver = LinkFormat.encode(model.receiver(), LinkFormat.Rounding.DOWN);
    byte[] link = LinkModelFormat.encode(model.link());

    byte[] bytes =
        new byte
            [HEADER_BYTES
                + (units == null ? 0 : UNITS_BYTES)
                + model.hardware().byteLength()
                + eavesdropper.length
                + receiver.length
                + link.length
                + policy.byteLength()
                + Integer.BYTES];
    Regime regime = model.regime();
    int flags =
        (model.concave() ? CONCAVE : 0)
            | (units == null ? 0 : HAS_UNITS)
            | (link.length == 0 ? 0 : HAS_LINK_MODEL)
            | (model.hardware().isIdeal() ? 0 : HAS_HARDWARE)
            | policy.flag();
    ByteBuffer out = littleEndian(bytes);
    out.putInt(MAGIC)
        .putChar((char) versionFor(flags))
        .putChar((char) regime.subcarriers())
        .putInt(bytes.length);
    out.put((byte) CSI.indexOf(regime.csi())).put((byte) CODING.indexOf(regime.coding()));
    out.put((byte) SPLIT.indexOf(regime.split())).put((byte) flags).putDouble(promisedRate);
    if (units != null) {
      out.putDouble(units.slotSeconds())
          .putDouble(units.capacityJoules())
          .putDouble(units.idleWatts());
      out.putDouble(units.maxWatts())
          .putDouble(units.efficiency())
          .putDouble(units.referenceWatts());
      out.putDouble(units.stepWatts())
          .putDouble(units.quantumJoules())
          .putDouble(units.bandwidthHertz());
    }
    if (!model.hardware().isIdeal()) {
      model.hardware().write(out);
    }

    out.put(eavesdropper).put(receiver).put(link);
    policy.write(out);
    out.putInt(checksum(bytes));
    return bytes;
  }

  private static int versionFor(int flags) {
    return (flags & ~FLAGS_OF_FORMAT_1) == 0 ? 1 : flags < HAS_HARDWARE ? 2 : 3;
  }

  static Table decode(byte[] bytes) throws TableException {
    checkFrame(bytes);
    try {
      return parse(bytes);
    } catch (BufferUnderflowException e) {
      throw damaged("its parts run past its end");
    } catch (IllegalArgumentException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  private static void checkFrame(byte[] bytes) throws TableException {
    if (bytes.length > Table.MAX_BYTES) {
      throw new TableException(Kind.TOO_LARGE, "the table is larger than the limit of 1 MiB");
    }
    if (!startsWith(bytes, MAGIC)) {
      throw new TableException(
          Kind.DAMAGED,
          SignedTable.isSigned(bytes)
              ? "the table is signed; expected an unsigned one"
              : "not a hushwatt table: it does not start with HWTB");
    }
    if (bytes.length < HEADER_BYTES + Integer.BYTES) {
      throw damaged("it is cut short at " + bytes.length + " bytes");
    }
    ByteBuffer in = littleEndian(bytes);
    int version = in.getChar(4);
    if (version > VERSION) {
      throw newer("table", version, VERSION);
    }
    if (in.getInt(8) != bytes.length) {
      throw damaged(
          "it has "
              + bytes.length
              + " bytes where its header says "
              + Integer.toUnsignedString(in.getInt(8)));
    }
    if (in.getInt(bytes.length - Integer.BYTES) != checksum(bytes) || version < 1) {
      throw damaged("its checksum does not match");
    }
  }

  private static Table parse(byte[] bytes) {
    ByteBuffer in = littleEndian(Arrays.copyOf(bytes, bytes.length - Integer.BYTES)).position(12);
    Regime regime =
        new Regime(
            in.getChar(6), coded(CSI, in.get()), coded(CODING, in.get()), coded(SPLIT, in.get()));
    int flags = Byte.toUnsignedInt(in.get());
    NumberLimits.require(
        in.getChar(4) == versionFor(flags), "its flags do not belong to its format");

    double promisedRate = in.getDouble();
    NumberLimits.require(Double.isFinite(promisedRate), "its rate is not a number");
    Units units =
        (flags & HAS_UNITS) == 0
            ? null
            : new Units(
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble());
    Hardware hardware = (flags & HAS_HARDWARE) == 0 ? Hardware.IDEAL : Hardware.read(in);

    NumberLimits.require(
        units == null
            ? hardware.airShare() == 1 && hardware.levels().isEmpty()
            : hardware.levels().isEmpty() || units.stepWatts() == 0,
        "its radio  does not fit its units");
    List<UnseenLink> eavesdropper =
        regime.seesEavesdropper() ? List.of() : LinkFormat.decode(in, regime.subcarriers());
    List<UnseenLink> receiver =
        regime.seesReceiver() ? List.of() : LinkFormat.decode(in, regime.subcarriers());
    LinkModel link =
        (flags & HAS_LINK_MODEL) == 0
            ? LinkModel.IDEAL
            : LinkModelFormat.decode(in, regime.subcarriers());
    RateModel model =
        new RateModel(regime, (flags & CONCAVE) != 0, receiver, eavesdropper, link, hardware);
    Policy policy =
        Policy.read(
            flags & ~(CONCAVE | HAS_UNITS | HAS_LINK_MODEL | HAS_HARDWARE), in, model, units);
    NumberLimits.require(!in.hasRemaining(), "it has bytes left over");
    return new Table(bytes, model, units, policy, promisedRate);
  }

  private static <T> T coded(List<T> constants, int code) {
    NumberLimits.require(code >= 0 && code < constants.size(), "its regime is unknown");
    return constants.get(code);
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }

  static TableException newer(String what, int version, int known) {
    return new TableException(
        Kind.NEWER_FORMAT,
        "the "
            + what
            + " has format version "
            + version
            + ", newer than this release reads ("
            + known
            + "); upgrade hushwatt");
  }

  private static TableException damaged(String how) {
    return new TableException(Kind.DAMAGED, "the table is damaged: " + how);
  }
}
