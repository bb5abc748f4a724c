package org.hushwatt.node.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.PolicyStatus.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What a node must remember of its updates. On disk it is a line of JSON, then that line's CRC-32.
 *
 * @param latest the highest version ever taken, which is the floor for offers
 * @param restarts how often the node has started under {@code trial} after a failure
 * @param pausedMillis how long the trial had run when the node stopped in order; 0 if it did not
 * @param good the last table that passed its trial
 * @param spare the one before it, for when the copy of {@code good} is damaged
 * @param reverted why {@code latest} was reverted, if it was
 */
public record UpdateState(
    @Nullable Entry latest,
    @Nullable Entry trial,
    long restarts,
    long pausedMillis,
    @Nullable Entry good,
    @Nullable Entry spare,
    @Nullable Refusal reverted) {

  public static final UpdateState EMPTY = new UpdateState(null, null, 0, 0, null, null, null);
  private static final Long FORMAT = 1L;

  /** A table that was taken, and the digest of the one that it replaced. */
  public record Entry(long version, String digest, @Nullable String previousDigest) {
    public boolean isSameOffer(@Nullable Entry other) {
      return other != null && version == other.version && digest.equals(other.digest);
    }
  }

  /** A state as one copy on disk has it. Of two copies, the higher generation is the later. */
  record Copy(long generation, UpdateState state) {}

  public long highestVersion() {
    return latest == null ? 0 : latest.version;
  }

  /** {@code fallback} is the table to revert to: {@code good}, unless its copy was damaged. */
  public UpdateState taking(Entry offer, @Nullable Entry fallback) {
    Entry second = fallback != null && fallback.isSameOffer(good) ? spare : null;
    return new UpdateState(offer, offer, 0, 0, fallback, second, null);
  }

  /** This state, with offers up to {@code version} kept out. */
  public UpdateState withFloor(long version) {
    return version <= highestVersion()
        ? this
        : new UpdateState(
            new Entry(version, "", null), trial, restarts, pausedMillis, good, spare, null);
  }

  public UpdateState restarted() {
    long failures = pausedMillis > 0 ? restarts : restarts + 1;
    return new UpdateState(latest, trial, failures, 0, good, spare, reverted);
  }

  public UpdateState paused(long millis) {
    return new UpdateState(latest, trial, restarts, Math.max(1, millis), good, spare, reverted);
  }

  public UpdateState committed() {
    return new UpdateState(latest, null, 0, 0, trial, good, null);
  }

  public UpdateState reverting(Refusal why) {
    return new UpdateState(latest, null, 0, 0, good, spare, why);
  }

  /** The tables to revert to, best first. */
  public List<Entry> committedTables() {
    return Stream.of(good, spare).filter(Objects::nonNull).toList();
  }

  /** The tables whose files are still needed. */
  List<Entry> kept() {
    return Stream.of(trial, good, spare).filter(Objects::nonNull).toList();
  }

  byte[] toBytes(long generation) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("generation", generation);
    json.put("latest", fields(latest));
    json.put("trial", fields(trial));
    json.put("restarts", restarts);
    if (pausedMillis > 0) {
      json.put("paused_ms", pausedMillis);
    }
    json.put("good", fields(good));
    json.put("spare", fields(spare));
    json.put("reverted_reason", reverted == null ? null : reverted.reason());
    json.put("reverted_detail", reverted == null ? null : reverted.detail());
    String line = new String(Json.write(json), UTF_8);
    return (line + "\n" + checksum(line) + "\n").getBytes(UTF_8);
  }

  /** Empty if the bytes are damaged, or of a format that this release does not know. */
  static Optional<Copy> parse(byte[] bytes) {
    List<String> lines = new String(bytes, UTF_8).lines().toList();
    if (lines.size() != 2 || !checksum(lines.get(0)).equals(lines.get(1))) {
      return Optional.empty();
    }
    Map<String, Object> json = Json.read(lines.get(0).getBytes(UTF_8)).orElse(Map.of());
    if (!FORMAT.equals(json.get("format"))
        || !(json.get("generation") instanceof Long generation)
        || !(json.get("restarts") instanceof Long restarts)) {
      return Optional.empty();
    }
    Entry latest = entry(json.get("latest"));
    Refusal reverted =
        latest != null
                && json.get("reverted_reason") instanceof String reason
                && json.get("reverted_detail") instanceof String detail
            ? new Refusal(OptionalLong.of(latest.version), reason, detail)
            : null;
    Entry trial = entry(json.get("trial"));
    Entry good = entry(json.get("good"));
    Entry spare = entry(json.get("spare"));
    long paused = json.get("paused_ms") instanceof Long millis ? millis : 0;
    return Optional.of(
        new Copy(
            generation, new UpdateState(latest, trial, restarts, paused, good, spare, reverted)));
  }

  private static @Nullable Map<String, @Nullable Object> fields(@Nullable Entry entry) {
    if (entry == null) {
      return null;
    }
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("version", entry.version);
    json.put("digest", entry.digest);
    json.put("previous_digest", entry.previousDigest);
    return json;
  }

  private static @Nullable Entry entry(@Nullable Object value) {
    return value instanceof Map<?, ?> json
            && json.get("version") instanceof Long version
            && json.get("digest") instanceof String digest
        ? new Entry(version, digest, json.get("previous_digest") instanceof String s ? s : null)
        : null;
  }

  private static String checksum(String line) {
    CRC32 crc = new CRC32();
    crc.update(line.getBytes(UTF_8));
    return Long.toHexString(crc.getValue());
  }
}
