package org.hushwatt.benchmarks.agent;

import com.pi4j.Pi4J;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.tinylog.Logger;

/** The least that any agent on these libraries would be: it connects, says so, and waits. */
public final class BareJvm {
  private BareJvm() {}

  public static void main(String[] arguments) throws MqttException, InterruptedException {
    System.setProperty("tinylog.writer.stream", "err");
    loadPi4j();
    MqttClient client = new MqttClient(arguments[0], "bare", new MemoryPersistence());
    client.connect();
    client.publish("bare", new byte[1], 1, false);
    Logger.info("connected");
    Thread.currentThread().join();
  }

  static void loadPi4j() {
    Pi4J.newContextBuilder().noAutoDetect().add(LinuxFsI2CProvider.newInstance()).build();
  }
}
