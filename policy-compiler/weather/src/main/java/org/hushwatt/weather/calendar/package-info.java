/** Dates, times and zones as files spell them, the model year, and the position of the sun. */
@NullMarked
package org.hushwatt.weather.calendar;

import org.jspecify.annotations.NullMarked;
