package org.hushwatt.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Random;
import java.util.function.Supplier;

/** Copies one process's output to whichever process is at the far end, dropping some bytes. */
final class LossyWire {
  private volatile double loss;

  /** From now on, each byte is lost with this probability. */
  void lose(double probability) {
    loss = probability;
  }

  /** Copies in the background until the source ends. */
  void join(Process source, Supplier<Process> target) {
    Thread pump = new Thread(() -> pump(source.getInputStream(), target));
    pump.setDaemon(true);
    pump.start();
  }

  private void pump(InputStream in, Supplier<Process> target) {
    Random random = new Random(1);
    byte[] bytes = new byte[4096];
    try {
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
          if (random.nextDouble() >= loss) {
            bytes[kept++] = bytes[i];
          }
        }
        deliver(bytes, kept, target.get());
      }
    } catch (IOException stopped) {
      // The test has ended the source.
    }
  }

  private static void deliver(byte[] bytes, int count, Process target) {
    if (target != null) {
      try {
        OutputStream out = target.getOutputStream();
        out.write(bytes, 0, count);
        out.flush();
      } catch (IOException cut) {
        // Bytes sent down a cut wire are lost.
      }
    }
  }
}
