package org.hushwatt.bridge.link;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import org.hushwatt.files.InputException;

/** A connection over TCP, from either side. */
final class TcpConnection implements BlockingStream {
  private static final int CONNECT_TIMEOUT_MILLIS = 2000;

  private final Socket socket;
  private final InputStream in;

  private TcpConnection(Socket socket) throws IOException {
    this.socket = socket;
    in = socket.getInputStream();
  }

  static TcpConnection over(Socket socket) throws IOException {
    try {
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(READ_TIMEOUT_MILLIS);
      return new TcpConnection(socket);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  static TcpConnection dial(String host, int port) throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(new InetSocketAddress(host, port), CONNECT_TIMEOUT_MILLIS);
    } catch (IOException e) {
      socket.close();
      throw new IOException(
          e instanceof UnknownHostException
              ? "unknown host; check its spelling"
              : InputException.reason(e) + "; check that the radio is listening there",
          e);
    }
    return over(socket);
  }

  @Override
  public int read(byte[] into) throws IOException {
    try {
      int count = in.read(into);
      if (count < 0) {
        throw new EOFException("the other end closed the connection");
      }
      return count;
    } catch (SocketTimeoutException quiet) {
      return 0;
    }
  }

  @Override
  public int available() throws IOException {
    return in.available();
  }

  @Override
  public int safeBacklog() {
    return 1 << 14;
  }

  @Override
  public void write(byte[] bytes, int length) throws IOException {
    socket.getOutputStream().write(bytes, 0, length);
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyGone) {
      // There is nothing left to release.
    }
  }
}
