/**
 * Chips emulated down to their registers, and the Pi4J providers that put them under the real
 * drivers.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.hardware.emulated;

import org.jspecify.annotations.NullMarked;
