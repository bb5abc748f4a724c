package org.hushwatt.node.mqtt;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a node publishes on {@code policy/status}.
 *
 * @param version the version in force; 0 until one is taken
 * @param highestVersion the highest version ever taken, which an offer must exceed
 * @param digest of the table in force
 * @param previousDigest of the table that was in force before it
 * @param refused present when the latest offer was refused or reverted
 * @param problem trouble with the stored state, and any lasting fault, in words
 * @apiNote Stable API.
 */
public record PolicyStatus(
    long version,
    State state,
    long highestVersion,
    Optional<String> digest,
    Optional<String> previousDigest,
    Optional<Refusal> refused,
    Optional<String> problem) {

  /**
   * Whether a table is in force, and whether it has passed its trial.
   *
   * @apiNote Stable API.
   */
  public enum State {
    SILENT,
    TRIAL,
    ACTIVE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Why an offer was refused or reverted.
   *
   * @param version the offer's, where it can be read
   * @param reason a fixed word for each cause, such as {@code bad_signature}
   * @param detail the cause in a sentence
   * @apiNote Stable API.
   */
  public record Refusal(OptionalLong version, String reason, String detail) {}

  public byte[] toJson() {
    return Json.write(fields());
  }

  Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("version", version);
    json.put("state", state.toString());
    json.put("highest_version", highestVersion);
    json.put("digest", digest.orElse(null));
    json.put("previous_digest", previousDigest.orElse(null));
    json.put("refused", refused.map(why -> fields(why)).orElse(null));
    json.put("problem", problem.orElse(null));
    return json;
  }

  private static Map<String, @Nullable Object> fields(Refusal refusal) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("version", refusal.version.isPresent() ? refusal.version.getAsLong() : null);
    json.put("reason", refusal.reason);
    json.put("detail", refusal.detail);
    return json;
  }

  /**
   * The status in a payload, or empty if it holds none. Unknown keys are ignored, and control
   * characters are replaced, so that the text is safe to print.
   */
  public static Optional<PolicyStatus> fromJson(byte[] payload) {
    Map<String, Object> json = Json.read(payload).orElse(Map.of());
    if (!(json.get("version") instanceof Long version)
        || !(json.get("highest_version") instanceof Long highest)
        || version < 0
        || highest < 0) {
      return Optional.empty();
    }
    Optional<Refusal> refused =
        json.get("refused") instanceof Map<?, ?> fields
            ? Optional.of(refusal(fields))
            : Optional.empty();
    return Arrays.stream(State.values())
        .filter(state -> state.toString().equals(json.get("state")))
        .findAny()
        .map(
            state ->
                new PolicyStatus(
                    version,
                    state,
                    highest,
                    text(json, "digest"),
                    text(json, "previous_digest"),
                    refused,
                    text(json, "problem")));
  }

  private static Refusal refusal(Map<?, ?> json) {
    String reason = text(json, "reason").orElse("unknown");
    return new Refusal(
        json.get("version") instanceof Long number ? OptionalLong.of(number) : OptionalLong.empty(),
        reason,
        text(json, "detail").orElse(reason));
  }

  private static Optional<String> text(Map<?, ?> json, String key) {
    return new JsonFields(json).text(key);
  }
}
