package org.hushwatt.fleet;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;
import org.hushwatt.files.WholeFile;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;

/**
 * A file that holds a table, signed or not.
 *
 * @param signed its envelope, whose signature has not been checked
 */
public record TableFile(Table table, Optional<SignedTable> signed) {
  private static final int DIGEST_SHOWN = 8;

  private static final Pattern SCENARIO_KEY =
      Pattern.compile("(?im)^[ \\t]*\\[?(harvest|channel)[ \\t]*[\\].=]");

  /** The start of a digest, which is enough to tell tables apart. */
  public static String shortDigest(String digest) {
    return digest.substring(0, Math.min(digest.length(), DIGEST_SHOWN));
  }

  public static TableFile read(Path file) {
    byte[] bytes = WholeFile.read(file, SignedTable.MAX_BYTES);
    if (!SignedTable.isAnyTable(bytes) && SCENARIO_KEY.matcher(TextFile.decode(bytes)).find()) {
      throw InputException.in(
          file,
          "is a scenario, not a hushwatt table; make one with hushwatt compile "
              + file
              + " -o TABLE.hwt");
    }
    try {
      if (!SignedTable.isSigned(bytes)) {
        return new TableFile(Table.read(bytes), Optional.empty());
      }
      SignedTable signed = SignedTable.readUnverified(bytes);
      return new TableFile(signed.table(), Optional.of(signed));
    } catch (TableException e) {
      throw InputException.in(file, String.valueOf(e.getMessage()));
    }
  }
}
