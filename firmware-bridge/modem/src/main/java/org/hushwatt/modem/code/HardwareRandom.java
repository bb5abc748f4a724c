package org.hushwatt.modem.code;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;

/**
 * Bits from a device, each added to one from the system's generator. The sum is truly random if the
 * device is, and no worse than the generator if it is not. A device that fails or sticks throws an
 * {@link InputException}, so no frame is made without it.
 */
public final class HardwareRandom extends SecureRandom implements AutoCloseable {
  private static final int BLOCK = 1024;

  /**
   * Limits the chi-square of a block's byte values. It has 255 degrees of freedom, so a mean of 255
   * and a deviation of 23.
   */
  private static final double MOST_UNEVEN = 512;

  /** A counter's values are too even. */
  private static final double LEAST_UNEVEN = 100;

  private final Path device;
  private final InputStream in;
  private final byte[] block = new byte[BLOCK];
  private int used;

  /** Opens a device or a named pipe, and tests its first bits. */
  public HardwareRandom(Path device) throws IOException {
    this.device = device;
    if (Files.isRegularFile(device) || Files.isDirectory(device)) {
      throw InputException.in(
          device,
          "cannot give fresh bits in every run; expected a device such as /dev/hwrng, or a named pipe");
    }
    try {
      in = Files.newInputStream(device);
    } catch (IOException e) {
      throw InputException.cannot("read", device, e);
    }
    try {
      refill();
    } catch (InputException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public synchronized void nextBytes(byte[] bytes) {
    super.nextBytes(bytes);
    for (int i = 0; i < bytes.length; i++) {
      if (used == BLOCK) {
        refill();
      }
      bytes[i] ^= block[used++];
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void refill() {
    byte[] before = block.clone();
    try {
      if (in.readNBytes(block, 0, BLOCK) < BLOCK) {
        throw InputException.in(device, "has no more random bits");
      }
    } catch (IOException e) {
      throw InputException.cannot("read", device, e);
    }
    int[] counts = new int[256];
    for (byte value : block) {
      counts[value & 0xff]++;
    }
    double mean = BLOCK / 256.0;
    double uneven = IntStream.of(counts).mapToDouble(n -> (n - mean) * (n - mean) / mean).sum();
    if (uneven > MOST_UNEVEN || uneven < LEAST_UNEVEN || Arrays.equals(block, before)) {
      throw InputException.in(
          device, "gives bits that are not random: it is stuck, biased or repeating");
    }
    used = 0;
  }
}
