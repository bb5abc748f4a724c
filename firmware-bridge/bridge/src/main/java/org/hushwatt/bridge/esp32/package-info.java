/**
 * An ESP32 with stock firmware as a radio that measures the channel and cannot set powers.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.bridge.esp32;

import org.jspecify.annotations.NullMarked;
