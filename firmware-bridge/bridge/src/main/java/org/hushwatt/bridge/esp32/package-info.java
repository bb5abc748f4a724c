/** An ESP32 with stock firmware as a radio that measures the channel and cannot set powers. */
@NullMarked
package org.hushwatt.bridge.esp32;

import org.jspecify.annotations.NullMarked;
