/**
 * Day-and-night tables: the compiler that fits prices to a site's weather, and the simulation that
 * runs a table and its rivals through a year of it.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.solar;

import org.jspecify.annotations.NullMarked;
