package org.hushwatt.hardware.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.io.spi.SpiProviderBase;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The bytes on the bus, written out by hand, so that a driver and its emulation cannot err alike.
 */
class WireTest {
  private static final HexFormat HEX = HexFormat.of();

  private final List<String> written = new ArrayList<>();
  private int transferred = 2;
  private RuntimeException failure;
  private long waited;

  private <T> T fake(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, handler));
  }

  private Registers registers(Map<Integer, String> answers) {
    I2C device =
        fake(
            I2C.class,
            (self, method, args) -> {
              if (args == null) {
                return 1;
              } else if (failure != null) {
                throw failure;
              } else if (method.getName().equals("writeRegister")) {
                written.add("%02x".formatted((Integer) args[0]) + HEX.formatHex((byte[]) args[1]));
              } else {
                System.arraycopy(HEX.parseHex(answers.get((Integer) args[0])), 0, args[1], 0, 2);
              }
              return transferred;
            });
    return new Registers(device, "chip", nanos -> waited += nanos);
  }

  @Test
  void bytesAreUnsignedAndHighFirst() throws SensorException {
    Registers registers = registers(Map.of(0, "80ff", 1, "01f0"));
    assertThat(registers.unsigned(0)).isEqualTo(0x80FF);
    assertThat(registers.signed(0)).isEqualTo(-32_513);
    assertThat(registers.signed(1)).isEqualTo(0x01F0);
  }

  @Test
  void aFailedOrShortTransferSurfaces() {
    Registers registers = registers(Map.of(0, "0000"));
    transferred = -1;
    assertThatThrownBy(() -> registers.write(0, 0)).isInstanceOf(SensorException.class);
    assertThatThrownBy(() -> registers.unsigned(0)).isInstanceOf(SensorException.class);
    failure = new Pi4JException("wrapped", new IOException("Remote I/O error"));
    assertThatThrownBy(() -> registers.write(0, 0)).hasMessageContaining("Remote I/O error");
  }

  @Test
  void ads1115() throws SensorException {
    Sensor sensor =
        new Ads1x15(
            registers(Map.of(1, "e383", 0, "5dc0")),
            Ads1x15.Model.ADS1115,
            new AnalogInput(2, 1, 3.3, 3.1));
    assertThat(sensor.measure().volts()).isCloseTo(3, within(125e-6));
    assertThat(written).containsExactly("01e383");
    assertThat(waited).isEqualTo(8_593_750);
  }

  @Test
  void ads1015IsLeftJustifiedAndSigned() throws SensorException {
    Sensor sensor =
        new Ads1x15(
            registers(Map.of(1, "c583", 0, "ff60")),
            Ads1x15.Model.ADS1015,
            new AnalogInput(0, 1, 3.3, 2));
    assertThat(sensor.measure().volts()).isCloseTo(-0.0105, within(1e-9));
  }

  @Test
  void ina219() throws SensorException {
    Measurement measured =
        new Ina219(
                registers(Map.of(3, "0000", 0, "3e7b", 2, "5d9a", 1, "f060")),
                new Shunt(0.1, false))
            .measure();
    assertThat(written).containsExactly("003e7b");
    assertThat(measured.volts()).isCloseTo(11.98, within(0.004));
    assertThat(measured.amps()).isCloseTo(-0.4, within(1e-9));
  }

  @Test
  void ina226() throws SensorException {
    Measurement measured =
        new Ina226(
                registers(Map.of(0xFF, "2260", 6, "0008", 2, "2570", 1, "8300")),
                new Shunt(0.1, true))
            .measure();
    assertThat(written).containsExactly("004623");
    assertThat(measured.volts()).isCloseTo(11.98, within(0.00125));
    assertThat(measured.amps()).isCloseTo(0.8, within(1e-9));
  }

  @Test
  void max17048() throws SensorException {
    Measurement measured =
        new Max17048(registers(Map.of(8, "0012", 0x0A, "8030", 2, "c800", 4, "3280"))).measure();
    assertThat(measured.volts()).isCloseTo(4, within(1e-4));
    assertThat(measured.share()).isCloseTo(0.505, within(1e-9));
    assertThat(written).as("hibernation is switched off").containsExactly("0a0000");
    assertThatThrownBy(() -> new Max17048(registers(Map.of(8, "0003"))))
        .hasMessageContaining("another chip");
  }

  @Test
  void mcp3008() throws SensorException {
    Spi device =
        fake(
            Spi.class,
            (self, method, args) -> {
              written.add(HEX.formatHex((byte[]) args[0]));
              System.arraycopy(HEX.parseHex("fffa80"), 0, args[2], 0, 3);
              return 3;
            });
    assertThat(
            new Mcp3008(Mcp3008.Transfer.of(device), new AnalogInput(5, 1, 3.2, 3))
                .measure()
                .volts())
        .isCloseTo(2, within(1e-9));
    assertThat(written).containsOnly("01d000");
  }

  /**
   * Pi4J's shutdown forgets an SPI device without closing it, and its close must not be repeated.
   */
  @Test
  void releasingTheBusesClosesAnSpiDeviceOnce() throws SensorException {
    Spi device =
        fake(
            Spi.class,
            (self, method, args) -> {
              written.add(method.getName());
              return null;
            });
    SpiProvider provider =
        new SpiProviderBase("fake", "fake") {
          @Override
          public Spi create(SpiConfig config) {
            return device;
          }
        };
    Buses buses = Buses.of(() -> null, () -> provider);
    buses.spi(0, 0);
    buses.release();
    buses.release();
    assertThat(written).containsExactly("close");
  }

  @Test
  void aMissingBusSaysHowToEnableIt(@TempDir Path devices) {
    assertThatThrownBy(() -> Buses.linux(devices).i2c(1, 0x48))
        .hasMessageContainingAll("i2c-1", "do_i2c 0");
    assertThatThrownBy(() -> Buses.linux(devices).spi(0, 1))
        .hasMessageContainingAll("spidev0.1", "do_spi 0");
  }
}
