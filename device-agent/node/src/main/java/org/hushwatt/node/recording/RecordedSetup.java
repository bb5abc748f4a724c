package org.hushwatt.node.recording;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.node.settings.EnergyUnits;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;
import org.jspecify.annotations.Nullable;

/** All that a recording's decisions depend on, other than each slot's inputs. */
record RecordedSetup(
    EnergyUnits energyUnits,
    @Nullable Capabilities radio,
    List<Double> levels,
    long version,
    @Nullable Table table) {
  private static final int FIXED_BYTES = 62;

  /** The count of the radio's levels shares a byte with its kind of step. */
  static final int MOST_BYTES = FIXED_BYTES + 127 * Double.BYTES + Table.MAX_BYTES;

  ByteBuffer toBytes() {
    byte[] tableBytes = table == null ? new byte[0] : table.bytes();
    Capabilities stated = radio == null ? Capabilities.unlimited(1) : radio;
    ByteBuffer out =
        ByteBuffer.allocate(FIXED_BYTES + levels.size() * Double.BYTES + tableBytes.length)
            .put((byte) (energyUnits.real() ? 1 : 0))
            .putDouble(energyUnits.quantumEnergy())
            .putDouble(energyUnits.quantumPower())
            .putInt(radio == null ? 0 : stated.subcarriers())
            .putDouble(stated.maxPower())
            .putDouble(stated.minPower())
            .putDouble(stated.step())
            .put((byte) (2 * levels.size() + (stated.decibelSteps() ? 1 : 0)))
            .putDouble(stated.referencePower())
            .putLong(version);
    levels.forEach(out::putDouble);
    return out.put(tableBytes).flip();
  }

  static RecordedSetup parse(ByteBuffer in) throws TableException {
    EnergyUnits energyUnits = new EnergyUnits(in.get() != 0, in.getDouble(), in.getDouble());
    int subcarriers = in.getInt();
    double maxPower = in.getDouble();
    double minPower = in.getDouble();
    double step = in.getDouble();
    int kind = in.get() & 0xFF;
    Capabilities radio =
        new Capabilities(
            Math.max(subcarriers, 1), maxPower, minPower, step, kind % 2 != 0, in.getDouble());
    long version = in.getLong();
    List<Double> levels = Stream.generate(in::getDouble).limit(kind / 2).toList();
    byte[] table = new byte[in.remaining()];
    in.get(table);
    return new RecordedSetup(
        energyUnits,
        subcarriers == 0 ? null : radio,
        levels,
        version,
        table.length == 0 ? null : Table.read(table));
  }
}
