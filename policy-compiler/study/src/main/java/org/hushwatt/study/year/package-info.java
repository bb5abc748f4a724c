/**
 * Runs a table and its baselines through years of weather.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.study.year;

import org.jspecify.annotations.NullMarked;
