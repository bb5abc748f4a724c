/**
 * Day-and-night tables: the compiler that fits prices to a site's weather.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.solar;

import org.jspecify.annotations.NullMarked;
