/**
 * Reads measured channels from files: ESP32 captures and sheets of signal-to-noise ratios.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.captures;

import org.jspecify.annotations.NullMarked;
