/**
 * The modem's speed: its decoder against IT++, and its whole sender and receiver against real time.
 */
@NullMarked
package org.hushwatt.benchmarks.modem;

import org.jspecify.annotations.NullMarked;
