package org.hushwatt.node.recording;

import java.nio.ByteBuffer;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.node.settings.EnergyUnits;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;
import org.jspecify.annotations.Nullable;

/** All that a recording's decisions depend on, other than each slot's inputs. */
record RecordedSetup(
    EnergyUnits energyUnits, @Nullable Capabilities radio, long version, @Nullable Table table) {
  static final int FIXED_BYTES = 62;

  ByteBuffer toBytes() {
    byte[] tableBytes = table == null ? new byte[0] : table.bytes();
    Capabilities stated = radio == null ? Capabilities.unlimited(1) : radio;
    return ByteBuffer.allocate(FIXED_BYTES + tableBytes.length)
        .put((byte) (energyUnits.real() ? 1 : 0))
        .putDouble(energyUnits.quantumEnergy())
        .putDouble(energyUnits.quantumPower())
        .putInt(radio == null ? 0 : stated.subcarriers())
        .putDouble(stated.maxPower())
        .putDouble(stated.minPower())
        .putDouble(stated.step())
        .put((byte) (stated.decibelSteps() ? 1 : 0))
        .putDouble(stated.referencePower())
        .putLong(version)
        .put(tableBytes)
        .flip();
  }

  static RecordedSetup parse(ByteBuffer in) throws TableException {
    EnergyUnits energyUnits = new EnergyUnits(in.get() != 0, in.getDouble(), in.getDouble());
    int subcarriers = in.getInt();
    Capabilities radio =
        new Capabilities(
            Math.max(subcarriers, 1),
            in.getDouble(),
            in.getDouble(),
            in.getDouble(),
            in.get() != 0,
            in.getDouble());
    long version = in.getLong();
    byte[] table = new byte[in.remaining()];
    in.get(table);
    return new RecordedSetup(
        energyUnits,
        subcarriers == 0 ? null : radio,
        version,
        table.length == 0 ? null : Table.read(table));
  }
}
