package org.hushwatt.console.modem;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.stream.Stream;
import org.hushwatt.modem.code.HardwareRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a hardware source of the bits that hide a message. */
final class RandomOption implements AutoCloseable {
  @Option(
      names = "--random",
      paramLabel = "DEVICE",
      order = 20,
      description =
          "A hardware source of random bits, such as /dev/hwrng, to add to the system's generator.")
  private @Nullable Path device;

  private @Nullable HardwareRandom opened;

  Stream<Path> device() {
    return Stream.ofNullable(device);
  }

  /** The generator for a {@code FrameSender}. It works until this is closed. */
  SecureRandom open() throws IOException {
    if (device == null) {
      return new SecureRandom();
    }
    opened = new HardwareRandom(device);
    return opened;
  }

  @Override
  public void close() throws IOException {
    if (opened != null) {
      opened.close();
    }
  }
}
