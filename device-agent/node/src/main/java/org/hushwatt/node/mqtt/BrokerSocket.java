package org.hushwatt.node.mqtt;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * What Paho takes for a plain socket. It connects to the broker, with TLS and WebSocket if need be,
 * so that {@link BoundedPackets} sits between the plain MQTT stream and Paho in every case.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized")
final class BrokerSocket extends Socket {
  private final Endpoint broker;
  private final int maxPayloadBytes;

  private final Semaphore mayRead = new Semaphore(1);

  /**
   * Paho polls for its reader to be running, for ever if the reader has already failed. So the
   * reader is held until the first write, which follows that poll.
   */
  private final CountDownLatch spoken = new CountDownLatch(1);

  private volatile Socket plain = new Socket(Proxy.NO_PROXY);
  private volatile Socket outer = plain;
  private volatile @Nullable WebSocketStreams webSocket;
  private volatile boolean cut;
  private volatile boolean reached;

  BrokerSocket(Endpoint broker, int maxPayloadBytes) {
    this.broker = broker;
    this.maxPayloadBytes = maxPayloadBytes;
  }

  @Override
  public void connect(SocketAddress placeholder, int timeoutMillis) throws IOException {
    open();
  }

  void open() throws IOException {
    String host = broker.host().name();
    outer = broker.host().connect(broker.port(), this::nextSocket);
    reached = true;
    outer.setTcpNoDelay(true);
    Tls tls = broker.tls();
    if (tls != null) {
      outer = tls.secure(outer, host, broker.port());
    }
    String path = broker.webSocketPath();
    if (path != null) {
      boolean usualPort = broker.port() == (tls == null ? 80 : 443);
      String authority = usualPort ? host : host + ":" + broker.port();
      webSocket =
          new WebSocketStreams(outer.getInputStream(), outer.getOutputStream(), authority, path);
    }
  }

  private Socket nextSocket() throws SocketException {
    Socket next = new Socket(Proxy.NO_PROXY);
    plain = next;
    if (cut) {
      throw new SocketException("Socket closed");
    }
    return next;
  }

  /** True once a TCP connection has been made. */
  boolean hasReachedHost() {
    return reached;
  }

  /** Ignored: Paho's one-second time-out wakes a thread, and loses its place within a header. */
  @Override
  public void setSoTimeout(int millis) {}

  @Override
  public InputStream getInputStream() throws IOException {
    InputStream held =
        new FilterInputStream(webSocket == null ? outer.getInputStream() : webSocket) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            try {
              spoken.await();
            } catch (InterruptedException closing) {
              throw new InterruptedIOException();
            }
            return in.read(into, offset, length);
          }
        };
    return new BoundedPackets(new BufferedInputStream(held, 2048), maxPayloadBytes, mayRead);
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    OutputStream out = outer.getOutputStream();
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        spoken.countDown();
        WebSocketStreams frames = webSocket;
        if (frames == null) {
          out.write(bytes, offset, length);
        } else {
          frames.write(bytes, offset, length);
        }
      }
    };
  }

  /** The last message has left Paho, so the next may be read. */
  void handled() {
    mayRead.release();
  }

  /** Closes below TLS, which would wait for a blocked writer. Paho then stops its own threads. */
  void cut() {
    cut = true;
    try {
      plain.close();
    } catch (IOException alreadyGone) {
      // Either way it is closed.
    }
  }

  @Override
  public void close() throws IOException {
    cut();
    spoken.countDown();
    mayRead.release();
    super.close();
  }

  SocketFactory asFactory() {
    return new SocketFactory() {
      @Override
      public Socket createSocket() {
        return BrokerSocket.this;
      }

      @Override
      public Socket createSocket(String host, int port) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(InetAddress host, int port) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
      }
    };
  }
}
