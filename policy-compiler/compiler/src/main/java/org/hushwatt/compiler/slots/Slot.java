package org.hushwatt.compiler.slots;

/** One slot's gains, and the quanta that arrive at its end. */
public record Slot(SlotGains gains, int harvest) {}
