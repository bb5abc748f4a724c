/**
 * Measured channels: ESP32 captures and plain sheets of gains from files, and a stock ESP32 as a
 * live radio that can only advise.
 */
@NullMarked
package org.hushwatt.captures;

import org.jspecify.annotations.NullMarked;
