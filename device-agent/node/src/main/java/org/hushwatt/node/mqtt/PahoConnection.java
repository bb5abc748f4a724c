package org.hushwatt.node.mqtt;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Consumer;
import java.util.logging.Level;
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

  private static final int LEAVE_SECONDS = 2;
  private static final int SUBSCRIPTION_REFUSED = 0x80;

  /** Paho connects, reads, writes and calls back on one thread each. The first soon ends. */
  private static final int THREADS = 4;

  /** Paho wants an address, but {@link BrokerSocket} holds the real one. */
  private static final String PLACEHOLDER = "tcp://127.0.0.1:1";

  /** Paho logs a lost connection itself, unformatted. This reference keeps the level set. */
  private static final java.util.logging.Logger PAHO_LOG =
      java.util.logging.Logger.getLogger(MqttAsyncClient.class.getPackageName());

  static {
    PAHO_LOG.setLevel(Level.OFF);
  }

  private interface PahoCall {
    void send(IMqttActionListener answer) throws MqttException;
  }

  private final Endpoint broker;
  private final BrokerSocket socket;
  private final MqttAsyncClient client;
  private final CompletableFuture<Void> opened = new CompletableFuture<>();
  private final CompletableFuture<String> ended = new CompletableFuture<>();
  private final Set<CompletableFuture<Void>> unanswered = ConcurrentHashMap.newKeySet();
  private volatile int subscriptionQos = QOS;

  private PahoConnection(Endpoint broker, BrokerSocket socket, String clientId)
      throws MqttException {
    this.broker = broker;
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
        new MqttAsyncClient(
            PLACEHOLDER, clientId, new MemoryPersistence(), new Pings(broker.keepAlive()), threads);
  }

  public static Connection open(
      Endpoint broker,
      String clientId,
      Optional<Message> will,
      int maxPayloadBytes,
      Consumer<Message> listener) {
    return open(broker, clientId, will, maxPayloadBytes, listener, will.isPresent());
  }

  /** A connection whose subscriptions cost a cluster no stored state: see {@link #subscribe}. */
  static Connection openAtQos0(
      Endpoint broker, String clientId, int maxPayloadBytes, Consumer<Message> listener) {
    PahoConnection connection =
        open(broker, clientId, Optional.empty(), maxPayloadBytes, listener, false);
    connection.subscriptionQos = 0;
    return connection;
  }

  private static PahoConnection open(
      Endpoint broker,
      String clientId,
      Optional<Message> will,
      int maxPayloadBytes,
      Consumer<Message> listener,
      boolean diagnose) {
    BrokerSocket socket = new BrokerSocket(broker, maxPayloadBytes);
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setCleanSession(true);
    options.setConnectionTimeout(CONNECT_SECONDS);
    options.setKeepAliveInterval((int) broker.keepAlive().toSeconds());
    options.setMaxInflight(MAX_IN_FLIGHT);
    options.setSocketFactory(socket.asFactory());
    will.ifPresent(last -> options.setWill(last.topic(), last.payload(), QOS, last.retained()));
    Endpoint.Login login = broker.login();
    if (login != null) {
      options.setUserName(login.user());
      options.setPassword(login.password().toCharArray());
    }
    try {
      PahoConnection connection = new PahoConnection(broker, socket, clientId);
      connection.connect(options, listener, diagnose ? will : Optional.empty());
      return connection;
    } catch (MqttException e) {
      throw new IllegalStateException("Paho refused to start", e);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void connect(
      MqttConnectOptions options, Consumer<Message> listener, Optional<Message> suspect) {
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
            end(ConnectionErrors.of(cause, broker, true));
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
                broker.host().worked();
                opened.complete(null);
              } else {
                socket.cut();
                explain(failure, suspect).thenAccept(this::end);
              }
            });
  }

  /** A broker gives no reason for refusing a certificate or a will, so these are looked into. */
  private CompletableFuture<String> explain(Throwable failure, Optional<Message> will) {
    String plain = ConnectionErrors.of(failure, broker, false);
    if (ended.isDone() || !socket.hasReachedHost() || !ConnectionErrors.isRejection(failure)) {
      return completedFuture(plain);
    }
    Optional<String> dates = Optional.ofNullable(broker.tls()).flatMap(Tls::certificateProblem);
    if (dates.isPresent() || will.isEmpty()) {
      return completedFuture(dates.orElse(plain));
    }
    return accepts(Optional.empty())
        .thenCompose(without -> without ? explainWill(will.get()) : completedFuture(plain));
  }

  private CompletableFuture<String> explainWill(Message will) {
    return accepts(Optional.of(new Message(will.topic(), will.payload(), false)))
        .thenApply(
            unretained ->
                unretained && will.retained()
                    ? "the broker refuses retained messages, which a node needs; in Mosquitto, set retain_available true"
                    : "the broker refuses a will at QoS 1 on "
                        + will.topic()
                        + "; check its access rules, and in Mosquitto that max_qos is not 0");
  }

  private CompletableFuture<Boolean> accepts(Optional<Message> will) {
    if (ended.isDone()) {
      return completedFuture(false);
    }
    PahoConnection trial = open(broker, client.getClientId(), will, 0, message -> {}, false);
    return trial
        .opened
        .thenCompose(accepted -> trial.leave())
        .handle((left, failure) -> failure == null);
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

  /**
   * Asks again at QoS 0 if refused. NATS replicates each subscription at QoS 1, and refuses some
   * while a member is missing. In a clean session, QoS 1 would resend nothing after a drop either.
   */
  @Override
  public CompletableFuture<Void> subscribe(String filter) {
    int qos = subscriptionQos;
    CompletableFuture<Void> first = ask(answer -> client.subscribe(filter, qos, null, answer));
    return qos == 0
        ? first
        : first.exceptionallyCompose(
            refused ->
                ask(answer -> client.subscribe(filter, 0, null, answer))
                    .thenRun(() -> subscriptionQos = 0));
  }

  @Override
  public void close() {
    end("the connection was closed");
  }

  @Override
  public CompletableFuture<Void> leave() {
    return ask(answer -> client.disconnect(1, null, answer))
        .orTimeout(LEAVE_SECONDS, SECONDS)
        .handle(
            (left, failure) -> {
              close();
              return null;
            });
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
  private CompletableFuture<Void> ask(PahoCall request) {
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
                  new IOException(
                      "the broker refuses the subscription; check its access rules or, in a cluster, that most members are up"));
            } else {
              result.complete(null);
            }
          }

          @Override
          public void onFailure(@Nullable IMqttToken token, Throwable cause) {
            unanswered.remove(result);
            String words = ConnectionErrors.of(cause, broker, opened.isDone());
            // Paho fails the requests first, and only then reports the lost connection.
            if (opened.isDone() && !client.isConnected()) {
              end(words);
            }
            result.completeExceptionally(new IOException(words, cause));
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
    private final Duration keepAlive;
    private volatile @Nullable ClientComms comms;

    Pings(Duration keepAlive) {
      this.keepAlive = keepAlive;
    }

    @Override
    public void init(ClientComms comms) {
      this.comms = comms;
    }

    @Override
    public void start() {
      schedule(keepAlive.toMillis());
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
