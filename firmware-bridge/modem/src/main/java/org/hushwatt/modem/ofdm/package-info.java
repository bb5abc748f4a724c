/**
 * The waveform's parts: sub-carriers, symbols, constellations and preambles. Complex numbers are
 * held as real and imaginary parts side by side. Public for hushwatt's own modules only.
 */
@NullMarked
package org.hushwatt.modem.ofdm;

import org.jspecify.annotations.NullMarked;
