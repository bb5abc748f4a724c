package org.hushwatt.console.setup;

import java.nio.file.Path;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.fleet.setup.SigningKeyPair;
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
    SigningKeyPair files = SigningKeyPair.named(name);
    files.create();
    if (json()) {
      out()
          .println(
              new JsonObject()
                  .put("private_key", files.privateKey())
                  .put("public_key", files.publicKey()));
    } else {
      new Columns()
          .row(files.privateKey(), "signs tables: keep it secret, and off the nodes")
          .row(files.publicKey(), "goes on each node")
          .print(terminal());
    }
  }
}
