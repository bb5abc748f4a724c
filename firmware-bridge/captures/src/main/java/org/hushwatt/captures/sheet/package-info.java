/**
 * Reads signal-to-noise ratios from sheets, and from the logs that can be turned into one.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.captures.sheet;

import org.jspecify.annotations.NullMarked;
