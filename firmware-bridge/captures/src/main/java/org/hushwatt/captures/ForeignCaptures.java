package org.hushwatt.captures;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;

/** Recognises captures that hold no signal-to-noise ratios, and says how to convert them. */
final class ForeignCaptures {
  private static final String AS_CSV =
      ", and save a CSV with a row for each packet and the columns snr_db_0, snr_db_1, ...";

  /** The codes of the Linux 802.11n CSI Tool's records: a channel estimate, and a packet. */
  private static final List<Integer> INTEL_CODES = List.of(0xBB, 0xC1);

  private static final int PICOSCENES = 0x20150315;

  private ForeignCaptures() {}

  static void refuseBinary(Path file, byte[] bytes) {
    if (isPcap(bytes)) {
      throw InputException.in(
          file,
          "is a packet capture (pcap), as Nexmon CSI writes, and holds no noise level. To convert it,"
              + " read it with CSIKit or csiread, drop the unused sub-carriers, scale each packet's"
              + " |h|^2 so that its mean is the RSSI less your noise floor"
              + AS_CSV);
    }
    if (isIntel5300(bytes)) {
      throw InputException.in(
          file,
          "is a binary log of the Intel 5300 CSI Tool. To convert it, take one pair of antennas from"
              + " get_scaled_csi (in the tool, or in csiread), whose |h|^2 is the signal-to-noise ratio"
              + AS_CSV);
    }
    if (isPicoScenes(bytes)) {
      throw InputException.in(
          file,
          "is a PicoScenes capture, which is not read. To convert it, open it with the PicoScenes"
              + " toolbox or csiread, take one pair of antennas, scale each packet's |h|^2 so that"
              + " its mean is the RSSI less the noise floor"
              + AS_CSV);
    }
    if (TextFile.startsWith(bytes, 'M', 'A', 'T', 'L', 'A', 'B', ' ', '5', '.', '0')
        || TextFile.startsWith(bytes, 'M', 'A', 'T', 'L', 'A', 'B', ' ', '7', '.', '3')
        || TextFile.startsWith(bytes, 0x93, 'N', 'U', 'M', 'P', 'Y')
        || TextFile.startsWith(bytes, 0x89, 'H', 'D', 'F')) {
      throw InputException.in(
          file,
          "is a MATLAB, NumPy or HDF5 file; take the signal-to-noise ratios from it" + AS_CSV);
    }
  }

  /** A k7 trace is a line of JSON and then a CSV. */
  static void refuseText(Path file, List<String> lines) {
    boolean k7 =
        lines.stream()
            .filter(line -> !line.isBlank())
            .limit(5)
            .map(line -> line.toLowerCase(Locale.ROOT))
            .anyMatch(
                line ->
                    line.contains("mean_rssi") && line.contains("pdr") && !line.contains("snr"));
    if (k7) {
      throw InputException.in(
          file,
          "is a k7 connectivity trace: it holds the mean received power of several links, not"
              + " signal-to-noise ratios. To convert it, keep one src and dst, subtract the noise floor"
              + " from mean_rssi, and save the result as a CSV column snr_db");
    }
  }

  private static boolean isPcap(byte[] bytes) {
    return TextFile.startsWith(bytes, 0xD4, 0xC3, 0xB2, 0xA1)
        || TextFile.startsWith(bytes, 0x4D, 0x3C, 0xB2, 0xA1)
        || TextFile.startsWith(bytes, 0xA1, 0xB2, 0xC3, 0xD4)
        || TextFile.startsWith(bytes, 0xA1, 0xB2, 0x3C, 0x4D)
        || (TextFile.startsWith(bytes, 0x0A, 0x0D, 0x0D, 0x0A)
            && bytes.length > 8
            && (bytes[8] == 0x4D || bytes[8] == 0x1A)
            && bytes[7] * bytes[4] == 0);
  }

  /** A frame has a length of four bytes, or two in early files, and then a little-endian mark. */
  private static boolean isPicoScenes(byte[] bytes) {
    ByteBuffer start = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return bytes.length >= 8 && (start.getInt(4) == PICOSCENES || start.getInt(2) == PICOSCENES);
  }

  /** Each record is a big-endian length of two bytes, a code, and the rest of that length. */
  private static boolean isIntel5300(byte[] bytes) {
    int start = 0;
    for (int record = 0; record < 2 && start + 2 < bytes.length; record++) {
      int length = (bytes[start] & 0xFF) << 8 | (bytes[start + 1] & 0xFF);
      if (length > 4096 || !INTEL_CODES.contains(bytes[start + 2] & 0xFF)) {
        return false;
      }
      start += 2 + length;
    }
    return start > 2;
  }
}
