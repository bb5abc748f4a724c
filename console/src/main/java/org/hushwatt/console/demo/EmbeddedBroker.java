package org.hushwatt.console.demo;

import java.util.Map;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.spi.core.remoting.Acceptor;
import org.hushwatt.console.cli.Failure;

/** An MQTT broker inside this process, on a free loopback port. It keeps nothing on disk. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final String ACCEPTOR = "mqtt";

  private final EmbeddedActiveMQ server = new EmbeddedActiveMQ();
  private final int port;

  public EmbeddedBroker() {
    Map<String, Object> listener =
        Map.of(
            "host",
            HOST,
            "port",
            0,
            "protocols",
            "MQTT",
            "useEpoll",
            false,
            "useKQueue",
            false,
            "remotingThreads",
            2,
            "quietPeriod",
            0);
    Configuration configuration =
        new ConfigurationImpl()
            .setPersistenceEnabled(false)
            .setSecurityEnabled(false)
            .setJMXManagementEnabled(false)
            .setCriticalAnalyzer(false)
            .setMaxDiskUsage(-1)
            .addAcceptorConfiguration(
                new TransportConfiguration(
                    NettyAcceptorFactory.class.getName(), listener, ACCEPTOR));
    try {
      server.setConfiguration(configuration).start();
    } catch (Exception e) {
      throw new Failure("cannot start the embedded broker: " + e.getMessage(), e);
    }
    Acceptor acceptor = server.getActiveMQServer().getRemotingService().getAcceptor(ACCEPTOR);
    port = acceptor == null ? 0 : acceptor.getActualPort();
    if (port <= 0) {
      close();
      throw new Failure("the embedded broker cannot listen on " + HOST);
    }
  }

  public String url() {
    return "tcp://" + HOST + ":" + port;
  }

  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      throw new Failure("cannot stop the embedded broker: " + e.getMessage(), e);
    }
  }
}
