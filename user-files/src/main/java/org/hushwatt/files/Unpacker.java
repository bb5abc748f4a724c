package org.hushwatt.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Unpacks a gzip file, or a zip archive of one file, within the limit for an unpacked file. */
final class Unpacker {
  private static final int MAX_ENTRIES = 20;
  private static final int TAR_MARK_AT = 257;

  private Unpacker() {}

  /** The content of these bytes; the bytes themselves if they are not compressed. */
  static byte[] unpack(Path file, byte[] bytes, int maxBytes) {
    byte[] content = bytes;
    try {
      if (TextFile.startsWith(bytes, 0x1F, 0x8B)) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
          content = limited(file, in, maxBytes);
        }
      } else if (TextFile.startsWith(bytes, 'P', 'K', 3, 4)) {
        content = onlyEntry(file, bytes, maxBytes);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw InputException.in(file, "is compressed, but damaged or cut short; fetch it again");
    }
    if (isContainer(content)) {
      throw container(file);
    }
    return content;
  }

  private static byte[] onlyEntry(Path file, byte[] bytes, int maxBytes) throws IOException {
    byte[] content = null;
    int room = maxBytes;
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      int entries = 0;
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        // macOS adds a file of attributes for each file, and DWD adds notes on the station.
        boolean counts =
            !entry.isDirectory() && !entry.getName().matches("(__MACOSX/|Metadaten_).*");
        if (++entries > MAX_ENTRIES || (counts && content != null)) {
          throw container(file);
        }
        byte[] unpacked = zip.readNBytes(room);
        if (zip.read() >= 0) {
          throw tooLarge(file, maxBytes);
        }
        room -= unpacked.length;
        content = counts ? unpacked : content;
      }
    }
    if (content == null) {
      throw container(file);
    }
    return content;
  }

  private static byte[] limited(Path file, InputStream in, int maxBytes) throws IOException {
    byte[] content = in.readNBytes(maxBytes);
    if (in.read() >= 0) {
      throw tooLarge(file, maxBytes);
    }
    return content;
  }

  /** An old Excel workbook, a tar, bzip2, xz or 7z file, or one archive within another. */
  private static boolean isContainer(byte[] bytes) {
    return TextFile.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)
        || TextFile.startsWith(bytes, 'P', 'K', 3, 4)
        || TextFile.startsWith(bytes, 0x1F, 0x8B)
        || TextFile.startsWith(bytes, 'B', 'Z', 'h', '9', '1')
        || TextFile.startsWith(bytes, 0xFD, '7', 'z', 'X', 'Z')
        || TextFile.startsWith(bytes, '7', 'z', 0xBC, 0xAF)
        || (bytes.length > 2 * TAR_MARK_AT
            && bytes[TAR_MARK_AT - 1] == 0
            && new String(bytes, TAR_MARK_AT, 5, StandardCharsets.US_ASCII).equals("ustar"));
  }

  private static InputException tooLarge(Path file, int maxBytes) {
    return InputException.in(file, "unpacks to more than the limit of " + WholeFile.size(maxBytes));
  }

  private static InputException container(Path file) {
    return InputException.in(
        file, "is a workbook or archive; save or unpack it as plain text (CSV)");
  }
}
