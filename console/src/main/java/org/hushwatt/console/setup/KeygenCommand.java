package org.hushwatt.console.setup;

import java.nio.file.Path;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.fleet.setup.SigningKeyPair;
import org.hushwatt.modem.message.LinkKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "keygen",
    description = "Make an Ed25519 key pair for signing tables, or a modem's link key.",
    footer = {"  hushwatt keygen -o fleet", "  hushwatt keygen --link -o n1"})
@SuppressWarnings("NullAway.Init") // picocli sets what is required.
final class KeygenCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "NAME",
      required = true,
      description = "Write NAME.key and NAME.pub. Existing keys are never overwritten.")
  Path name;

  @Option(
      names = "--link",
      description = "Write NAME.link instead: the key that a node and its gateway share.")
  boolean link;

  @Override
  protected void run() {
    if (link) {
      makeLinkKey();
    } else {
      makeSigningKeys();
    }
  }

  private void makeLinkKey() {
    Path file = name.toString().endsWith(LinkKey.ENDING) ? name : Path.of(name + LinkKey.ENDING);
    LinkKey.generate().write(file);
    if (json()) {
      out().println(new JsonObject().put("link_key", file));
    } else {
      new Columns().row(file, "goes on one node and its gateway: keep it secret").print(terminal());
    }
  }

  private void makeSigningKeys() {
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
