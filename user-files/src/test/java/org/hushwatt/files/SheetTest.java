package org.hushwatt.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
  @TempDir Path folder;

  private static List<Double> numbers(Sheet sheet) {
    List<Double> numbers = new ArrayList<>();
    for (Sheet.Row row : sheet) {
      for (int column = 0; row.isNumber(0) && column < row.size(); column++) {
        numbers.add(row.number(column));
      }
    }
    return numbers;
  }

  private static Sheet sheet(String text) {
    return Sheet.of(Path.of("s.csv"), text.lines().toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\n0.5,1200.25\n1.125,-3",
        "My title\n\na;b\n0,5;1200,25\n;\n1,125;-3;;",
        "sep=;\na;b\n0,5;1.200,25\n1,125;-3",
        "a\tb\n0.5\t1,200.25\n1.125\t−3",
        "\"a\",\"b\"\n\"0,5\",\"1 200,25\"\n\"1,125\",\"-3\"",
        "a   b\n  0.5   1200.25\n1.125 -3e0",
        "A long\npreamble of\nshort lines\nof words\na,b\n0.5,1200.25\n1.125,-3",
        "a | b\n0.5 | 1200.25\n1.125 | -3"
      })
  void everyDialectGivesTheSameNumbers(String text) {
    assertThat(numbers(sheet(text))).containsExactly(0.5, 1200.25, 1.125, -3.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void everyEncodingAndLineEndGivesTheSameLines(String encoding) throws IOException {
    Path file =
        Files.write(
            folder.resolve("t.csv"), "W/m²,t\r\n1,2\r3,4\n".getBytes(Charset.forName(encoding)));

    assertThat(TextFile.lines(file, 1000)).containsExactly("W/m²,t", "1,2", "3,4");
  }

  @Test
  void aQuotedCellMayHoldLineBreaksButAStrayQuoteTakesNoRows() {
    assertThat(sheet("1,\"a\n\nb, \"\"c\"\"\",2\n3,d,4").rows().map(Sheet.Row::cells))
        .containsExactly(List.of("1", "a  b, \"c\"", "2"), List.of("3", "d", "4"));
    assertThat(sheet("1,2,\"open\n3,4,x\n5,6,12\"").rows()).hasSize(3);
  }

  @Test
  void jsonPastTheLimitOfNestingIsRefused() {
    assertThatThrownBy(() -> JsonTree.parse(Path.of("s.json"), "[".repeat(33)))
        .hasMessageContaining("limit of 32 levels");
  }

  @Test
  void aMarkThatCouldMeanThousandsIsNotGuessed() {
    assertThatThrownBy(() -> numbers(sheet("a;b\n1;1,200")))
        .hasMessageContainingAll("s.csv:2", "column 2", "thousands");
  }

  @Test
  void javasOwnNumberFormsAreNoNumbers() {
    for (String cell : List.of("1d", "0x10", "NaN", "Infinity", "1e999")) {
      assertThatThrownBy(() -> numbers(sheet("1," + cell)))
          .hasMessageContaining("expected a number");
    }
  }

  @Test
  void aWorkbookOrAFileOverTheLimitIsNamedAsSuch() throws IOException {
    Path workbook = Files.write(folder.resolve("w.xlsx"), new byte[] {'P', 'K', 3, 4, 0});

    assertThatThrownBy(() -> Sheet.read(workbook, 100)).hasMessageContaining("workbook");
    assertThatThrownBy(() -> Sheet.read(workbook, 4)).hasMessageContaining("limit of 4 bytes");
  }
}
