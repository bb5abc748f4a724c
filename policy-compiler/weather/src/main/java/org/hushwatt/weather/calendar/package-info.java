/**
 * Dates, times and zones as files spell them, the model year, and the position of the sun.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.weather.calendar;

import org.jspecify.annotations.NullMarked;
