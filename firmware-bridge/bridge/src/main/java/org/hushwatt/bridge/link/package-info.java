/**
 * Byte streams to a radio that never make their caller wait: serial, TCP, and an in-memory cable.
 * The real ones reopen by themselves.
 *
 * @apiNote Only the types marked "Stable API" are API. The other public ones may change.
 */
@NullMarked
package org.hushwatt.bridge.link;

import org.jspecify.annotations.NullMarked;
