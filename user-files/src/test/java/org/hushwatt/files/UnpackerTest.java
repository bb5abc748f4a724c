package org.hushwatt.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnpackerTest {
  private static final String TEXT = "1,2\n".repeat(1000);

  @TempDir Path folder;

  private Path gzip() throws IOException {
    Path file = folder.resolve("data.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(TEXT.getBytes(UTF_8));
    }
    return file;
  }

  private Path zip(String... names) throws IOException {
    Path file = folder.resolve("data.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(TEXT.getBytes(UTF_8));
      }
    }
    return file;
  }

  @Test
  void theLimitHoldsForWhatIsUnpacked() throws IOException {
    for (Path file : List.of(gzip(), zip("a.txt"))) {
      assertThat(TextFile.read(file, TEXT.length())).isEqualTo(TEXT);
      assertThatThrownBy(() -> TextFile.read(file, TEXT.length() - 1))
          .hasMessageContaining("unpacks to more than the limit of 3999 bytes");
    }
  }

  @Test
  void anArchiveOfSeveralFilesIsRefused() throws IOException {
    assertThat(TextFile.read(zip("a.txt", "__MACOSX/._a.txt"), 10_000)).isEqualTo(TEXT);
    assertThat(TextFile.read(zip("Metadaten_Geographie.txt", "produkt.txt"), 10_000))
        .isEqualTo(TEXT);
    assertThatThrownBy(() -> TextFile.read(zip("a.txt", "b.txt"), 10_000))
        .hasMessageContaining("archive");
  }

  @Test
  void aDownloadThatWasCutShortIsRefused() throws IOException {
    Path file = gzip();
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 25));

    assertThatThrownBy(() -> TextFile.read(file, 10_000)).hasMessageContaining("cut short");
  }
}
