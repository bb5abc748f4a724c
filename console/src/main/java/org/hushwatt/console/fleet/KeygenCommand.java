package org.hushwatt.console.fleet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.List;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.hushwatt.table.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "keygen",
    description = "Make an Ed25519 key pair for signing tables, as OpenSSL would.",
    footer = "  hushwatt keygen -o fleet")
@SuppressWarnings("NullAway.Init") // picocli sets what is required.
final class KeygenCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "NAME",
      required = true,
      description = "Write NAME.key and NAME.pub. Existing keys are never overwritten.")
  Path name;

  @Override
  protected void run() {
    String stem = name.toString().replaceFirst("\\.(key|pub)$", "");
    Path secret = Path.of(stem + ".key");
    Path shared = Path.of(stem + ".pub");
    for (Path file : List.of(secret, shared)) {
      if (Files.exists(file)) {
        throw InputException.in(file, "exists, and nodes may depend on it; choose another name");
      }
    }
    KeyPair pair = Keys.generate();
    WholeFile.writeSecret(secret, Keys.toPem(pair.getPrivate()).getBytes(US_ASCII));
    WholeFile.write(shared, Keys.toPem(pair.getPublic()).getBytes(US_ASCII));
    if (json()) {
      out().println(new JsonObject().put("private_key", secret).put("public_key", shared));
    } else {
      new Columns()
          .row(secret, "signs tables: keep it secret, and off the nodes")
          .row(shared, "goes on each node")
          .print(terminal());
    }
  }
}
