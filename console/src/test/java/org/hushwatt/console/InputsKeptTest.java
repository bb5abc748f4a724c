package org.hushwatt.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No command overwrites its own input. */
@Tag("slow")
class InputsKeptTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeInputs() throws IOException {
    Path scenario = Files.copy(Needs.checkout("examples/paper.toml"), folder.resolve("s.toml"));
    Files.copy(Needs.checkout("examples/modem.toml"), folder.resolve("modem.toml"));
    Files.copy(folder.resolve("modem.toml"), folder.resolve("modem.sigmf-meta"));
    Files.copy(scenario, folder.resolve("battery.csv"));
    Files.createSymbolicLink(folder.resolve("link"), scenario);
    Run.of("compile", scenario, "-o", folder.resolve("t.hwt")).ok();
    Run.of("keygen", "-o", folder.resolve("operator")).ok();
    for (String name : new String[] {"prices.csv", "slots.1", "site.csv"}) {
      Files.copy(folder.resolve("t.hwt"), folder.resolve(name));
    }
  }

  /** Each row has the input at risk, and a command in which @ stands for the folder. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s.toml           | compile @s.toml -o @link
          t.hwt            | simulate @s.toml --table @t.hwt --trace @t.hwt
          site.csv         | sweep @s.toml --vary harvest.file=other.csv,site.csv -o @site.csv
          prices.csv       | export @prices.csv -o @
          prices.csv       | export @s.toml --table @prices.csv -o @
          battery.csv      | report @battery.csv --slots 100 -o @page.html --figures @
          s.toml           | emulate @s.toml --slots 10 --record @s.toml
          slots.1          | emulate @s.toml --slots 10 --table @slots.1 --record @slots
          operator.pub     | emulate @s.toml --slots 10 --trust @operator.pub --record @operator.pub
          modem.sigmf-meta | modem sound @modem.sigmf-meta -o @modem.sigmf-data
          t.hwt            | modem measure @modem.toml @t.hwt -o @t.hwt
          t.hwt            | modem receive @modem.toml @t.hwt -o @t.hwt
          """)
  void anOutputThatIsAnInputIsRefusedAndNothingIsWritten(String input, String command)
      throws IOException {
    byte[] before = Files.readAllBytes(folder.resolve(input));
    String[] names = folder.toFile().list();

    Run run =
        Run.of(
            Stream.of(command.split(" ")).map(word -> word.replace("@", folder + "/")).toArray());

    assertThat(run.err()).contains("is an input of this command");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(folder.resolve(input)).hasBinaryContent(before);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(names);
  }
}
