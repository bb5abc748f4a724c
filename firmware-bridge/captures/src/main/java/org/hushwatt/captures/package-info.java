/** Reads measured channels from files: ESP32 captures and sheets of signal-to-noise ratios. */
@NullMarked
package org.hushwatt.captures;

import org.jspecify.annotations.NullMarked;
