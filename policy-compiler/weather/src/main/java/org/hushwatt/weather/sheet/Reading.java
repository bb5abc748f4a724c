package org.hushwatt.weather.sheet;

import org.hushwatt.weather.calendar.Stamp;

/** One row of data: its line, its stamp, and its value in the file's unit (NaN if missing). */
public record Reading(int line, Stamp stamp, double value) {}
