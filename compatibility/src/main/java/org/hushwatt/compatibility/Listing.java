package org.hushwatt.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * Prints one list of the build that is on the class path, or checks the build against it. It runs
 * at the top of the checkout, and {@code tools/list-release} shows how.
 */
public final class Listing {
  private static final String USAGE =
      "usage: Listing api CHECKOUT-OF-THE-BUILD | Listing print|check LIST WORK-FOLDER [BROKER]";

  private Listing() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length < (List.of(arguments).indexOf("api") == 0 ? 2 : 3)) {
      System.err.println(USAGE);
      System.exit(2);
    }
    Checkout checkout = new Checkout(Path.of("").toAbsolutePath());
    if (arguments[0].equals("api")) {
      api(new Checkout(Path.of(arguments[1]))).forEach(System.out::println);
      return;
    }
    Path work = Files.createTempDirectory(Path.of(arguments[2]), arguments[1]);
    Collection<String> facts =
        facts(arguments[1], checkout, work, arguments.length > 3 ? arguments[3] : "");
    if (arguments[0].equals("print")) {
      facts.forEach(System.out::println);
      System.exit(0);
    }
    List<String> missing = pinned(checkout, arguments[1]).missingFrom(facts);
    missing.forEach(fact -> System.err.println("lost: " + fact));
    System.exit(missing.isEmpty() ? 0 : 1);
  }

  static PinnedList pinned(Checkout checkout, String list) throws IOException {
    return PinnedList.read(checkout.released("lists/" + list + ".txt"));
  }

  static Set<String> facts(String list, Checkout checkout, Path work, String broker)
      throws IOException {
    return switch (list) {
      case "commands" -> CommandFacts.list(work);
      case "settings" -> SettingFacts.list(work);
      case "json" -> new OutputFacts(checkout, work).quick();
      case "slow-json" -> new OutputFacts(checkout, work).slow();
      case "agent-json" -> new OutputFacts(checkout, work).agentCheck();
      case "fleet-json" -> FleetFacts.list(checkout, work, broker);
      case "mqtt" -> MqttFacts.list(checkout);
      default -> throw new IllegalArgumentException("there is no list " + list);
    };
  }

  /** The types that a checkout marks as API, as its build has them. */
  private static List<String> api(Checkout built) throws IOException {
    ApiMarks marks = ApiMarks.read(built);
    JavaApi api = new JavaApi(System.getProperty("java.class.path"), built, marks.types());
    api.leaks(marks.internalMembers()).forEach(leak -> System.err.println("left out: " + leak));
    return api.list(marks.internalMembers());
  }
}
