/**
 * Finds the columns, units and readings in a weather file.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.weather.sheet;

import org.jspecify.annotations.NullMarked;
