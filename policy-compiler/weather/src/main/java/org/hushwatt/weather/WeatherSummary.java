package org.hushwatt.weather;

import java.time.Month;
import java.util.List;

/**
 * What a weather file holds. The mean and the maximum are of the readings as recorded, with
 * negative ones as 0, in W/m² for irradiance and in W for power.
 *
 * @param format TMY3, EPW, PVGIS, NSRDB, MIDC or CSV
 * @param column the heading of the column that was read
 * @param clock how the stamps were read, in words
 * @param samples rows with a reading
 * @param missing rows with a blank, a missing-value code or an impossible reading
 * @param guessedMonths those of which the file lacks a quarter or more
 */
public record WeatherSummary(
    String format,
    String column,
    String clock,
    long samples,
    long missing,
    double stepSeconds,
    double mean,
    double max,
    List<Month> guessedMonths) {}
