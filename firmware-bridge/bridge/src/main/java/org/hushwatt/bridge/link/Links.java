package org.hushwatt.bridge.link;

/**
 * Opens real links. Each comes back at once and keeps trying in the background, so a radio that is
 * absent is no error: see {@link Link#problem}.
 *
 * @apiNote Stable API.
 */
public final class Links {
  private Links() {}

  /** A serial device such as {@code /dev/ttyUSB0} or {@code COM3}. */
  public static Link serial(String device, int baud) {
    return ReopeningLink.start(device, new SerialDialer(device, baud));
  }

  public static Link tcp(String host, int port) {
    return ReopeningLink.start(host + ":" + port, () -> TcpConnection.dial(host, port));
  }

  /**
   * Waits for a node on a loopback port; 0 picks a free one.
   *
   * @throws org.hushwatt.files.InputException if the port is taken
   */
  public static TcpListener listen(int port) {
    return new TcpListener(port);
  }
}
