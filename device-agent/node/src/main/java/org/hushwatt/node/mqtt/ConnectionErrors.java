package org.hushwatt.node.mqtt;

import java.io.EOFException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Turns the exceptions of Paho, TLS and sockets into what a person can act on. */
final class ConnectionErrors {
  /** Paho's reason codes below this are the broker's own. */
  private static final int FIRST_CLIENT_CODE = 32_000;

  private ConnectionErrors() {}

  private static List<Throwable> chain(Throwable failure) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable link = failure; link != null; link = link.getCause()) {
      chain.add(link);
    }
    return chain;
  }

  /** True if the other end closed the connection or refused the login, whatever its reason. */
  static boolean isRejection(Throwable failure) {
    List<Throwable> chain = chain(failure);
    Throwable root = chain.get(chain.size() - 1);
    return root instanceof EOFException
        || root instanceof SocketException
        || root instanceof SSLException
        || (root instanceof MqttException mqtt && mqtt.getReasonCode() < FIRST_CLIENT_CODE);
  }

  static String of(Throwable failure, Endpoint broker, boolean wasOpen) {
    List<Throwable> chain = chain(failure);
    Throwable root = chain.get(chain.size() - 1);
    String said = Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    if (root instanceof MqttException mqtt) {
      return switch (mqtt.getReasonCode()) {
        case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
            MqttException.REASON_CODE_NOT_AUTHORIZED ->
            "the broker refused the login; check the user and password, or the certificate";
        case MqttException.REASON_CODE_CLIENT_TIMEOUT, MqttException.REASON_CODE_WRITE_TIMEOUT ->
            "the broker stopped answering";
        default -> said;
      };
    } else if (root instanceof UnknownHostException) {
      return "the host name is unknown; check the address and the network";
    } else if (root instanceof ConnectException) {
      return said + "; check the address and port, and that the broker is running";
    } else if (root instanceof TimeoutException || root instanceof SocketTimeoutException) {
      return "no answer; check the address, the port and any firewall";
    } else if (root instanceof CertificateExpiredException
        || root instanceof CertificateNotYetValidException) {
      return "the broker's certificate is not valid today (" + said + "); check this clock too";
    } else if (root instanceof CertificateException) {
      return "the broker's certificate does not fit its address: " + said;
    } else if (chain.stream().anyMatch(CertificateException.class::isInstance)) {
      return "the broker's certificate is not from a trusted authority; name that CA's file";
    } else if (root instanceof EOFException || root instanceof SocketException) {
      return wasOpen
          ? "the connection dropped"
          : "the connection dropped before the login ("
              + said
              + "); check whether that port expects "
              + otherWays(broker)
              + ", and in a cluster that most members are up";
    } else if (root instanceof SSLException) {
      return "TLS failed (" + said + "); check the port and the client certificate";
    }
    return said;
  }

  private static String otherWays(Endpoint broker) {
    return (broker.tls() == null ? "TLS (" + broker.secureScheme() + ")" : "a client certificate")
        + (broker.webSocketPath() == null ? " or WebSocket" : " or MQTT without WebSocket");
  }
}
