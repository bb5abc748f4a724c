package org.hushwatt.node.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;

/**
 * A host name and all its addresses. Each connection tries them in turn, beginning with the one
 * that last worked, or after the one that last failed.
 */
final class HostAddresses {
  /** Shared between the addresses. */
  private static final int CONNECT_MILLIS = 15_000;

  private static final int MOST_TRIED = 6;

  interface Resolver {
    InetAddress[] resolve(String name) throws UnknownHostException;
  }

  interface Sockets {
    Socket next() throws IOException;
  }

  private final String name;
  private final Resolver resolver;
  private volatile int first;
  private volatile int lastTried;

  public HostAddresses(String name) {
    this(name, InetAddress::getAllByName);
  }

  HostAddresses(String name, Resolver resolver) {
    this.name = name;
    this.resolver = resolver;
  }

  String name() {
    return name;
  }

  /** Returns the first socket that connects, or throws the first failure. */
  Socket connect(int port, Sockets sockets) throws IOException {
    InetAddress[] addresses = resolver.resolve(name);
    int tried = Math.min(MOST_TRIED, addresses.length);
    int start = first;
    IOException failure = null;
    for (int i = 0; i < tried; i++) {
      int index = (start + i) % addresses.length;
      Socket socket = sockets.next();
      lastTried = index;
      first = index + 1;
      try {
        socket.connect(new InetSocketAddress(addresses[index], port), CONNECT_MILLIS / tried);
        return socket;
      } catch (IOException e) {
        socket.close();
        failure = failure == null ? e : failure;
      }
    }
    throw failure == null ? new UnknownHostException(name) : failure;
  }

  /** A broker has accepted the last connection. An open port alone does not show that. */
  void worked() {
    first = lastTried;
  }
}
