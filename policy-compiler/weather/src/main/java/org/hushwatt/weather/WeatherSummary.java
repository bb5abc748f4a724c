package org.hushwatt.weather;

import java.time.Month;
import java.util.List;
import org.hushwatt.weather.calendar.Site;
import org.jspecify.annotations.Nullable;

/**
 * What a weather file holds. The mean and the maximum are of the readings as recorded, with
 * negative ones as 0, in W/m² for irradiance and in W for power.
 *
 * @param format such as TMY3, Open-Meteo or CSV
 * @param column the heading of the column that was read
 * @param readAs what its values were taken to be, and their unit, in words
 * @param device the device that was read; empty if the file names none
 * @param site where the record was taken, if the file or the user says
 * @param clock how the stamps were read, in words
 * @param samples rows with a reading
 * @param missing rows with a blank, a missing-value code or an impossible reading
 * @param mean over the recorded time, with the nights of a log that is kept only by day
 * @param guessedMonths those of which the file lacks a quarter or more
 */
public record WeatherSummary(
    String format,
    String column,
    String readAs,
    String device,
    @Nullable Site site,
    String clock,
    long samples,
    long missing,
    double stepSeconds,
    double mean,
    double max,
    List<Month> guessedMonths) {}
