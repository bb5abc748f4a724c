package org.hushwatt.node;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.hushwatt.testing.Needs;
import org.hushwatt.testing.PlantedBug;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Plants bugs in the node's own source, one at a time, and requires the simulation to catch each.
 * It compiles them, so it runs in CI and not with the unit tests.
 */
@ExtendWith(RememberedSignatures.class)
class PlantedBugsCheck {
  private static final Path SOURCES =
      Needs.checkout("device-agent/node/src/main/java/org/hushwatt/node");
  private static final int SEEDS = 300;

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}: {1} -> {2}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          plan/Admission      # verify(bytes, settings.keys())            # readUnverified(bytes)         # unverified
          plan/Admission      # !target.equals(                           # false && target.equals(       # unverified
          update/Updates      # entry.version() <= state.highestVersion() # false                         # floor fell
          update/Updates      # state.reverted() != null                  # false                         # tried again
          update/Updates      # store.saveTable(                          # if (false) store.saveTable(   # table was lost
          update/Updates      # save(state.committed())                   # true                          # table was lost
          update/Updates      # stateUnread = found.incomplete();         # stateUnread = false;          # floor fell|was lost|tried again
          update/Updates      # !tables.isDamaged(entry)                  # fallback != null              # table was lost
          update/Updates      # !reverted.equals(refused)                 # false                         # does not say why
          store/UpdateState   # new UpdateState(latest, null, 0, 0, good, # new UpdateState(good, null, 0, 0, good, # floor fell
          store/Disk          # sync(draft);                              # ;                             # floor fell|was lost|tried again
          store/Disk          # syncFolder();                             # ;                             # floor fell|was lost|tried again
          control/ControlLoop # gauge.available(now)                      # gauge.capacity()              # overdrew|battery reading
          telemetry/TallyExchange # closed - collected == RING - 1        # closed != collected           # under each version
          telemetry/SavedBacklog  # disk.replace(FILE,                    # if (false) disk.replace(FILE, # under each version
          uplink/Outbox       # backlog.putBack(failed.message().payload()); # {}                         # under each version
          uplink/Outbox       # case OFFERS -> offersDue;                 # case OFFERS -> false;         # says why not
          uplink/RequestWindow # suspects.remove(sent.request.kind());   # ;                             # sleep in order
          uplink/SleepSchedule # turn(false);                            # ;                             # stayed on|sleep in order
          uplink/SleepSchedule # nowNanos - dueNanos >= 0                # nowNanos - regularNanos >= 0  # overslept
          uplink/SleepSchedule # phase == Phase.SWITCHING_ON && switched.isDone() # phase == Phase.SWITCHING_ON # link off|while it was switching
          uplink/SleepSchedule # connected ? LONGEST_STAY_NANOS          # connected ? Long.MAX_VALUE    # stayed on
          uplink/Uplink       # await(schedule.close(),                   # if (false) await(schedule.close(), # stopped with its link off
          plan/MemoryExchange # memory.restore(state);                # ;                             # did not go on
          update/LearntPrices # planner.exchange.resumeFrom(state);       # ;                             # did not go on
          update/LearntPrices # disk.replace(FILE,                        # disk.write(FILE,              # torn|did not go on
          update/LearntPrices # disk.replace(FILE,                        # if (false) disk.replace(FILE, # never saved
          update/LearntPrices # HOURS.toNanos(1)                          # HOURS.toNanos(1) / 3600       # twice in an hour
          """)
  void theSimulationCatches(String name, String right, String wrong, String symptom)
      throws IOException, ReflectiveOperationException {
    try (URLClassLoader loader =
        PlantedBug.load(
            SOURCES.resolve(name + ".java"),
            right,
            wrong,
            folder,
            "org.hushwatt.node.",
            Node.class,
            FaultSimulation.class)) {
      Method run =
          loader
              .loadClass(FaultSimulation.class.getName())
              .getDeclaredMethod("run", long.class, Consumer.class);
      run.setAccessible(true);
      Consumer<Object> nothingMore = rig -> {};
      assertThatThrownBy(
              () -> {
                for (long seed = 0; seed < SEEDS; seed++) {
                  run.invoke(null, seed, nothingMore);
                }
              })
          .cause()
          .hasMessageMatching("(?s)with -Dhushwatt.seed=\\d+: .*(" + symptom + ").*");
    }
  }
}
