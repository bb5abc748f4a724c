package org.hushwatt.node.mqtt;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.MqttPingSender;
import org.eclipse.paho.client.mqttv3.internal.ClientComms;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttSuback;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A connection through a Paho client of its own, so that none inherits another's state. */
final class PahoConnection implements Connection {
  private static final int QOS = 1;
  private static final int CONNECT_SECONDS = 20;
  private static final int KEEP_ALIVE_SECONDS = 30;
  private static final int SUBSCRIPTION_REFUSED = 0x80;

  /** Paho connects, reads, writes and calls back on one thread each. The first soon ends. */
  private static final int THREADS = 4;

  /** Paho wants an address, but {@link BrokerSocket} holds the real one. */
  private static final String PLACEHOLDER = "tcp://127.0.0.1:1";

  private interface Request {
    void send(IMqttActionListener answer) throws MqttException;
  }

  private final BrokerSocket socket;
  private final MqttAsyncClient client;
  private final CompletableFuture<Void> opened = new CompletableFuture<>();
  private final CompletableFuture<String> ended = new CompletableFuture<>();
  private final Set<CompletableFuture<Void>> unanswered = ConcurrentHashMap.newKeySet();

  private PahoConnection(BrokerSocket socket, String clientId) throws MqttException {
    this.socket = socket;
    ScheduledThreadPoolExecutor threads =
        new ScheduledThreadPoolExecutor(
            THREADS,
            work -> {
              Thread thread = new Thread(work);
              thread.setDaemon(true);
              return thread;
            });
    threads.setKeepAliveTime(100, MILLISECONDS);
    threads.allowCoreThreadTimeOut(true);
    client =
        new MqttAsyncClient(PLACEHOLDER, clientId, new MemoryPersistence(), new Pings(), threads);
  }

  static Connection open(
      Broker broker,
      String clientId,
      Optional<Message> will,
      int maxPayloadBytes,
      Consumer<Message> listener) {
    BrokerSocket socket = new BrokerSocket(broker, maxPayloadBytes);
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setCleanSession(true);
    options.setConnectionTimeout(CONNECT_SECONDS);
    options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
    options.setMaxInflight(MAX_IN_FLIGHT);
    options.setSocketFactory(socket.asFactory());
    will.ifPresent(last -> options.setWill(last.topic(), last.payload(), QOS, last.retained()));
    if (broker.login != null) {
      options.setUserName(broker.login.user);
      options.setPassword(broker.login.password.toCharArray());
    }
    try {
      PahoConnection connection = new PahoConnection(socket, clientId);
      connection.connect(options, listener);
      return connection;
    } catch (MqttException e) {
      throw new IllegalStateException("Paho refused to start", e);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void connect(MqttConnectOptions options, Consumer<Message> listener) {
    client.setCallback(
        new MqttCallback() {
          @Override
          public void messageArrived(String topic, MqttMessage message) {
            try {
              listener.accept(new Message(topic, message.getPayload(), message.isRetained()));
            } catch (RuntimeException e) {
              // Paho would drop the connection, and a retained message would come again.
              Logger.error(e, "A message could not be handled");
            } finally {
              socket.handled();
            }
          }

          @Override
          public void connectionLost(Throwable cause) {
            end(ConnectionErrors.of(cause, true));
          }

          @Override
          public void deliveryComplete(IMqttDeliveryToken token) {}
        });
    // Paho's own time-out covers the TCP handshake alone, not a broker that then says nothing.
    ask(answer -> client.connect(options, null, answer))
        .orTimeout(CONNECT_SECONDS, SECONDS)
        .whenComplete(
            (accepted, failure) -> {
              if (failure == null) {
                opened.complete(null);
              } else {
                end(ConnectionErrors.of(failure, false));
              }
            });
  }

  @Override
  public CompletableFuture<Void> opened() {
    return opened;
  }

  @Override
  public CompletableFuture<String> ended() {
    return ended;
  }

  @Override
  public CompletableFuture<Void> publish(Message message) {
    return ask(
        answer ->
            client.publish(
                message.topic(), message.payload(), QOS, message.retained(), null, answer));
  }

  @Override
  public CompletableFuture<Void> subscribe(String filter) {
    return ask(answer -> client.subscribe(filter, QOS, null, answer));
  }

  @Override
  public void close() {
    end("the connection was closed");
  }

  private void end(String cause) {
    socket.cut();
    ended.complete(cause);
    IOException failure = new IOException(ended.join());
    opened.completeExceptionally(failure);
    unanswered.forEach(request -> request.completeExceptionally(failure));
    unanswered.clear();
  }

  @SuppressWarnings("CollectionUndefinedEquality") // Futures are meant to be told by identity.
  private CompletableFuture<Void> ask(Request request) {
    CompletableFuture<Void> result = new CompletableFuture<>();
    IMqttActionListener answer =
        new IMqttActionListener() {
          @Override
          public void onSuccess(IMqttToken token) {
            unanswered.remove(result);
            // Paho calls a refused subscription a success.
            if (token.getResponse() instanceof MqttSuback granted
                && granted.getGrantedQos()[0] == SUBSCRIPTION_REFUSED) {
              result.completeExceptionally(
                  new IOException("the broker's access rules refuse the subscription"));
            } else {
              result.complete(null);
            }
          }

          @Override
          public void onFailure(@Nullable IMqttToken token, Throwable cause) {
            unanswered.remove(result);
            result.completeExceptionally(
                new IOException(ConnectionErrors.of(cause, opened.isDone()), cause));
          }
        };
    unanswered.add(result);
    try {
      request.send(answer);
    } catch (MqttException e) {
      answer.onFailure(null, e);
    }
    if (ended.isDone()) {
      end(ended.join());
    }
    return result;
  }

  /** Paho's default runs on java.util.Timer, which stalls when the wall clock is set back. */
  private static final class Pings implements MqttPingSender {
    private volatile @Nullable ClientComms comms;

    @Override
    public void init(ClientComms comms) {
      this.comms = comms;
    }

    @Override
    public void start() {
      schedule(SECONDS.toMillis(KEEP_ALIVE_SECONDS));
    }

    @Override
    public void stop() {
      comms = null;
    }

    @Override
    public void schedule(long millis) {
      CompletableFuture.delayedExecutor(millis, MILLISECONDS, Runnable::run).execute(this::check);
    }

    private void check() {
      ClientComms live = comms;
      if (live != null) {
        live.checkForActivity();
      }
    }
  }
}
