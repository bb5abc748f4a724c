/**
 * Both ends of the wire protocol in docs/radio-protocol.md: the node's, and emulated firmware for
 * the bench. Neither has a thread or a clock of its own.
 */
@NullMarked
package org.hushwatt.bridge.wire;

import org.jspecify.annotations.NullMarked;
