package org.hushwatt.fleet;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.hushwatt.table.Table;

/** The tables that were published from this machine, each kept under its digest. */
public final class TableCopies {
  private final Path folder;
  private final Map<String, Optional<Table>> found = new HashMap<>();

  public TableCopies(Path folder) {
    this.folder = folder;
  }

  /** Where the XDG convention puts a user's data. */
  public static Path defaultFolder() {
    return UserFolders.of("XDG_DATA_HOME", ".local/share").resolve("tables");
  }

  public Path folder() {
    return folder;
  }

  public void keep(Table table) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw InputException.in(
          folder,
          "cannot keep a copy of the table here: "
              + InputException.reason(e)
              + "; name another folder with --tables");
    }
    WholeFile.write(folder.resolve(table.digest() + ".hwt"), table.bytes());
  }

  /** Compares contents, so any folder of tables will do and no node's text becomes a path. */
  public Optional<Table> find(String digest) {
    return found.computeIfAbsent(digest, this::search);
  }

  private Optional<Table> search(String digest) {
    if (!Files.exists(folder)) {
      return Optional.empty();
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.hwt")) {
      for (Path file : files) {
        Optional<Table> table = read(file).filter(copy -> copy.digest().equals(digest));
        if (table.isPresent()) {
          return table;
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw InputException.cannot("list", folder, e);
    }
  }

  private static Optional<Table> read(Path file) {
    try {
      return Optional.of(TableFile.read(file).table());
    } catch (InputException damaged) {
      return Optional.empty();
    }
  }
}
