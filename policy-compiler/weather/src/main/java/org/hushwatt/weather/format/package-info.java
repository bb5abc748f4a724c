/**
 * What is particular to each kind of weather file. A new kind is one class, and a line in {@link
 * org.hushwatt.weather.format.WeatherFormats}.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.weather.format;

import org.jspecify.annotations.NullMarked;
