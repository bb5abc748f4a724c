package org.hushwatt.hardware.sensor;

import com.pi4j.io.spi.Spi;

/** The MCP3008: 10 bits, converted during the SPI transfer itself. */
final class Mcp3008 implements Sensor {
  private static final int CODES = 1024;
  private static final int START = 0x01;
  private static final int SINGLE_ENDED = 0x80;

  /** The chip drives this bit low just before its result: the only sign that it is there. */
  private static final int NULL_BIT = 0x04;

  /** One step is several millivolts of battery, so the mean of a burst is taken. */
  private static final int BURST = 16;

  /** One chip select on an SPI bus. */
  interface Transfer {
    /** Clocks the request out and as many bytes in, and returns their number. */
    int exchange(byte[] request, byte[] reply);

    static Transfer of(Spi device) {
      return (request, reply) -> device.transfer(request, 0, reply, 0, request.length);
    }
  }

  private final Transfer device;
  private final double voltsPerCode;
  private final byte[] request;
  private final byte[] reply = new byte[3];

  Mcp3008(Transfer device, AnalogInput input) {
    this.device = device;
    this.voltsPerCode = input.divider() * input.supplyVolts() / CODES;
    this.request = new byte[] {START, (byte) (SINGLE_ENDED | input.channel() << 4), 0};
  }

  @Override
  public Measurement measure() throws SensorException {
    int sum = 0;
    for (int i = 0; i < BURST; i++) {
      sum += convert();
    }
    // This converter rounds down, so a code is already the low edge of its step.
    return Measurement.ofVolts(voltsPerCode * sum / BURST);
  }

  private int convert() throws SensorException {
    int count;
    try {
      count = device.exchange(request, reply);
    } catch (RuntimeException e) {
      throw new SensorException(
          "the MCP3008's SPI transfer failed: " + SensorException.rootCause(e));
    }
    if (count != request.length) {
      throw new SensorException("the MCP3008's SPI transfer failed or timed out");
    }
    if ((reply[1] & NULL_BIT) != 0) {
      throw new SensorException(
          "the MCP3008 does not answer; check the wiring and gauge.chip_select");
    }
    int code = (reply[1] & 0x03) << 8 | (reply[2] & 0xFF);
    if (code == CODES - 1) {
      throw new SensorException("the MCP3008 is at the top of its range; check gauge.divider");
    }
    return code;
  }
}
