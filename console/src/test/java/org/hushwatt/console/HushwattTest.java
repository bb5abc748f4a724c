package org.hushwatt.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.hushwatt.console.cli.Terminal;
import org.junit.jupiter.api.Test;

class HushwattTest {
  @Test
  void everyCommandIsListedAndHasHelpWithAnExampleOfItself() {
    String overview = Run.of("--help").ok().out();
    for (Commands.Entry entry : Commands.ALL) {
      assertThat(overview).contains("\n  " + entry.words().get(0) + " ");
      String help = Run.of((Object[]) (entry.name() + " --help").split(" ")).ok().out();
      assertThat(help).contains("Examples:");
      assertThat(help.substring(help.indexOf("Examples:"))).contains("hushwatt " + entry.name());
    }
  }

  @Test
  void noCommandIsBadUsage() {
    Run run = Run.of();
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("Usage: hushwatt");
  }

  @Test
  void aMisspeltOptionGetsOneLineWithASuggestion() {
    Run run = Run.of("--versoin");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("did you mean --version?");
  }

  @Test
  void aStrayWordIsNamedForWhatItIs() {
    assertThat(Run.of("simulat").err())
        .contains("unknown command \"simulat\"; did you mean simulate?");
    assertThat(Run.of("fit", "chanel").err()).contains("unknown command \"chanel\"");
    assertThat(Run.of("compile", "a.toml", "a.hwt").err())
        .contains("unexpected argument \"a.hwt\"");
    assertThat(Run.of("compile", "a.toml", "--out").err()).contains("unknown option \"--out\"");
  }

  @Test
  void aClosedPipeEndsQuietlyButAFullDiskIsNamed() {
    assertThat(errorsWhenWritingFails("Broken pipe")).isEmpty();
    assertThat(errorsWhenWritingFails("No space left on device"))
        .hasLineCount(1)
        .contains("standard output: No space left on device");
  }

  private static String errorsWhenWritingFails(String reason) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(reason);
          }
        };
    var err = new ByteArrayOutputStream();
    var terminal = new Terminal(InputStream.nullInputStream(), failing, err, false, false);
    assertThat(Hushwatt.run(terminal, "--help")).isEqualTo(1);
    return err.toString(StandardCharsets.UTF_8);
  }
}
