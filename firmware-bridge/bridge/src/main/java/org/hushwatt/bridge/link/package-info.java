/**
 * Byte streams to a radio that never make their caller wait: serial, TCP, and an in-memory cable.
 * The real ones reopen by themselves.
 */
@NullMarked
package org.hushwatt.bridge.link;

import org.jspecify.annotations.NullMarked;
