package org.hushwatt.modem.live;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.locks.LockSupport;
import org.hushwatt.files.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A TCP port on loopback at which a flowgraph connects, one at a time, for {@code cf32_le} samples.
 */
public final class SamplePort implements AutoCloseable {
  private final ServerSocket server;
  private volatile @Nullable Socket client;

  /** Listens on this port, or on any free one for 0. */
  public SamplePort(int port) {
    try {
      server = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException("cannot listen on port " + port + ": " + e.getMessage());
    }
  }

  public int port() {
    return server.getLocalPort();
  }

  /** What is done with a connection until it ends. */
  interface Use {
    void run(Socket socket) throws IOException;
  }

  /** Serves one connection after another, until the port is closed. */
  void serve(Use use) {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        client = socket;
        if (!server.isClosed()) {
          socket.setTcpNoDelay(true);
          use.run(socket);
        }
      } catch (IOException gone) {
        LockSupport.parkNanos(10_000_000);
      }
    }
  }

  @Override
  public void close() {
    try (Socket last = client) {
      server.close();
    } catch (IOException alreadyGone) {
      // There is nothing left to release.
    }
  }
}
