package org.hushwatt.node.mqtt;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import javax.net.SocketFactory;

/**
 * What Paho takes for a plain socket. It connects to the broker, with TLS if need be, so that
 * {@link BoundedPackets} sits between the decrypted stream and Paho in either case.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized")
final class BrokerSocket extends Socket {
  private final Broker broker;
  private final int maxPayloadBytes;
  private final Socket plain = new Socket(Proxy.NO_PROXY);
  private final Semaphore mayRead = new Semaphore(1);

  /**
   * Paho polls for its reader to be running, for ever if the reader has already failed. So the
   * reader is held until the first write, which follows that poll.
   */
  private final CountDownLatch spoken = new CountDownLatch(1);

  private volatile Socket outer = plain;

  BrokerSocket(Broker broker, int maxPayloadBytes) {
    this.broker = broker;
    this.maxPayloadBytes = maxPayloadBytes;
  }

  @Override
  public void connect(SocketAddress placeholder, int timeoutMillis) throws IOException {
    plain.connect(new InetSocketAddress(broker.host, broker.port), timeoutMillis);
    plain.setTcpNoDelay(true);
    if (broker.tls != null) {
      outer = broker.tls.secure(plain, broker.host, broker.port);
    }
  }

  /** Ignored: Paho's one-second time-out wakes a thread, and loses its place within a header. */
  @Override
  public void setSoTimeout(int millis) {}

  @Override
  public InputStream getInputStream() throws IOException {
    InputStream held =
        new FilterInputStream(outer.getInputStream()) {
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
        out.write(bytes, offset, length);
      }
    };
  }

  /** The last message has left Paho, so the next may be read. */
  void handled() {
    mayRead.release();
  }

  /** Closes below TLS, which would wait for a blocked writer. Paho then stops its own threads. */
  void cut() {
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
