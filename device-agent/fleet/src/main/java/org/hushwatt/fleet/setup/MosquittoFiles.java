package org.hushwatt.fleet.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;
import org.hushwatt.files.WholeFile;
import org.hushwatt.fleet.Resources;

/** Writes the shipped Mosquitto configuration and access rules for one fleet. */
record MosquittoFiles(Path folder, Revocations revocations) {
  private static final String IN_PLACE = "mosquitto.conf";
  private static final String SERVICE = "service.conf";

  /** Mosquitto's AppArmor profile lets it read the files of certs/, and no folder of ours. */
  private static final String INSTALLED = "/etc/mosquitto/certs/hushwatt-";

  private static final String INSTALLED_BY_RELEASES = "/etc/mosquitto/hushwatt/";

  private static final Pattern LISTENER = Pattern.compile("(?m)^listener (\\d+)$");
  private static final Pattern FOLDER = Pattern.compile("/etc/mosquitto(/certs)?/");
  private static final Pattern NODES_AUTHORITY =
      Pattern.compile("(?m)^cafile (.*/broker/|" + INSTALLED + ")ca\\.crt *$");
  private static final Pattern LIST = Pattern.compile("(?m)^[ \\t]*crlfile[ \\t]+(.*\\S).*\\n?");
  private static final int MAX_BYTES = 1 << 20;

  /** Keeps the passwords and all that is revoked, and writes every other file anew. */
  void write(BrokerSite site) {
    String absolute = folder.toAbsolutePath().normalize() + "/";
    String inPlace =
        """

        # Started as root, Mosquitto would change to a user who cannot read this folder.
        user %s
        persistence true
        persistence_location %s
        """
            .formatted(System.getProperty("user.name"), absolute);
    configure(configuration(site, absolute) + inPlace, configuration(site, INSTALLED));
    for (String rules : List.of("nodes.acl", "operators.acl")) {
      write(rules, shipped(rules).replace(" hushwatt/", " " + site.topics().prefix() + "/"));
    }
    if (!Files.exists(folder.resolve("operators.passwords"))) {
      write("operators.passwords", "");
    }
  }

  /** Brings the revocations up to date, and keeps the user's other changes. */
  void writeRevocations() {
    configure(read(IN_PLACE), read(SERVICE).replace(INSTALLED_BY_RELEASES, INSTALLED));
  }

  private void configure(String inPlace, String service) {
    List<Path> takenOver = new ArrayList<>();
    String newInPlace = withLists(IN_PLACE, inPlace, takenOver);
    String newService = withLists(SERVICE, service, takenOver);
    revocations.write(folder, takenOver);
    write(IN_PLACE, newInPlace);
    write(SERVICE, newService);
    write("install.sh", Resources.text("setup/install.sh"));
  }

  /**
   * Names the fleet's list on the nodes' port. Of the lists that the file names today, those by the
   * fleet's authority are added to {@code takenOver}, and another stays on the operators' port.
   */
  private String withLists(String name, String text, List<Path> takenOver) {
    String others = "";
    String earlier = Files.exists(folder.resolve(name)) ? read(name) : "";
    for (MatchResult line : LIST.matcher(earlier).results().toList()) {
      Path list = locate(line.group(1));
      if (!Files.exists(list)) {
        continue;
      }
      if (revocations.isOwnList(list)) {
        takenOver.add(list);
      } else if (!isMadeHere(line.group(1))) {
        others += "\ncrlfile " + line.group(1);
      }
    }
    Matcher authority = NODES_AUTHORITY.matcher(LIST.matcher(text).replaceAll(""));
    if (!authority.find()) {
      throw InputException.in(
          folder.resolve(name),
          "has no `cafile` line that names this folder's ca.crt; `hushwatt init --renew` writes it anew");
    }
    return authority
        .replaceAll("$0\ncrlfile $1" + Revocations.LIST)
        .replaceFirst("(?m)^cafile .*operators\\.crt$", "$0" + Matcher.quoteReplacement(others));
  }

  /** A path may be of the broker's machine, or from before a move, and then a copy here serves. */
  private Path locate(String named) {
    Path original = folder.resolve(named);
    if (!named.startsWith(INSTALLED) && Files.isReadable(original)) {
      return original;
    }
    Path copy = folder.resolve(named.replace(INSTALLED, "").replaceFirst(".*/", ""));
    if (!Files.exists(copy) && !isMadeHere(named)) {
      throw InputException.in(
          original, "is the broker's `crlfile`, and cannot be read; copy it into " + folder);
    }
    return copy;
  }

  /** Such a list can be made again from the revoked certificates. */
  private static boolean isMadeHere(String named) {
    return named.equals(INSTALLED + Revocations.LIST)
        || named.endsWith("/broker/" + Revocations.LIST);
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

  private String read(String name) {
    return TextFile.read(folder.resolve(name), MAX_BYTES);
  }

  private void write(String name, String text) {
    WholeFile.writeSecret(folder.resolve(name), text.getBytes(UTF_8));
  }
}
