/**
 * The waveform's parts: sub-carriers, symbols, constellations and preambles. Complex numbers are
 * held as real and imaginary parts side by side.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.modem.ofdm;

import org.jspecify.annotations.NullMarked;
