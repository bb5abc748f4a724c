/** Finds the columns, units and readings in a weather file. */
@NullMarked
package org.hushwatt.weather.sheet;

import org.jspecify.annotations.NullMarked;
