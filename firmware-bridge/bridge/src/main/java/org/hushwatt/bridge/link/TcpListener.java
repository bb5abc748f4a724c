package org.hushwatt.bridge.link;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.hushwatt.files.InputException;

/**
 * A TCP port on loopback at which emulated firmware waits for a node, one at a time.
 *
 * @apiNote Stable API.
 */
public final class TcpListener {
  private final int port;
  private final Link link;

  /** Listens on this port, or on any free one for 0. Closing the link releases it. */
  TcpListener(int wanted) {
    ServerSocket server;
    try {
      server = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress());
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException("cannot listen on port " + wanted + ": " + e.getMessage());
    }
    port = server.getLocalPort();
    link =
        ReopeningLink.start(
            "port " + port,
            new BlockingStream.Dialer() {
              @Override
              public BlockingStream open() throws IOException {
                return TcpConnection.over(server.accept());
              }

              @Override
              public void close() {
                try {
                  server.close();
                } catch (IOException alreadyGone) {
                  // There is nothing left to release.
                }
              }
            });
  }

  public int port() {
    return port;
  }

  /** The link to whichever node is connected. */
  public Link link() {
    return link;
  }
}
