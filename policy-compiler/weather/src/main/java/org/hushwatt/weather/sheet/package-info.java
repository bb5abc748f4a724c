/**
 * Finds the format, columns, units and readings of a weather file. A new format is one class or
 * method, and a line in {@code WeatherFormats}.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.weather.sheet;

import org.jspecify.annotations.NullMarked;
