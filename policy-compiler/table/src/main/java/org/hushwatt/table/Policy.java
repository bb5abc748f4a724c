package org.hushwatt.table;

/** What energy is worth: a table's prices. */
public sealed interface Policy permits PriceList, Schedule {}
