package org.hushwatt.fleet.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.WholeFile;
import org.hushwatt.fleet.Resources;

/** Writes the shipped Mosquitto configuration and access rules for one fleet. */
final class MosquittoFiles {
  private static final Pattern LISTENER = Pattern.compile("(?m)^listener (\\d+)$");
  private static final Pattern FOLDER = Pattern.compile("/etc/mosquitto(/certs)?/");

  private MosquittoFiles() {}

  /** Keeps the passwords, and writes every other file anew. */
  static void write(Path folder, BrokerSite site) {
    String absolute = folder.toAbsolutePath().normalize() + "/";
    String inPlace =
        """

        # Started as root, Mosquitto would change to a user who cannot read this folder.
        user %s
        persistence true
        persistence_location %s
        """
            .formatted(System.getProperty("user.name"), absolute);
    write(folder.resolve("mosquitto.conf"), configuration(site, absolute) + inPlace);
    write(folder.resolve("service.conf"), configuration(site, "/etc/mosquitto/hushwatt/"));
    for (String rules : List.of("nodes.acl", "operators.acl")) {
      write(
          folder.resolve(rules),
          shipped(rules).replace(" hushwatt/", " " + site.topics().prefix() + "/"));
    }
    if (!Files.exists(folder.resolve("operators.passwords"))) {
      write(folder.resolve("operators.passwords"), "");
    }
    write(folder.resolve("install.sh"), Resources.text("setup/install.sh"));
  }

  private static String configuration(BrokerSite site, String folder) {
    String text = shipped("hushwatt.conf") + "\n" + shipped("operator-certificates.conf");
    String address = site.loopback().map(host -> " " + host).orElse("");
    int shift = site.port() - BrokerSite.DEFAULT_PORT;
    String moved =
        LISTENER
            .matcher(text)
            .replaceAll(line -> "listener " + (Integer.parseInt(line.group(1)) + shift) + address);
    return FOLDER.matcher(moved).replaceAll(Matcher.quoteReplacement(folder));
  }

  private static String shipped(String name) {
    return Resources.text("setup/mosquitto/" + name);
  }

  private static void write(Path file, String text) {
    WholeFile.writeSecret(file, text.getBytes(UTF_8));
  }
}
