package org.hushwatt.compiler.weather;

/** One row of data: its line, its stamp, and its value in the file's unit (NaN if missing). */
record Reading(int line, Stamp stamp, double value) {}
