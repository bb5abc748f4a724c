/**
 * Both ends of the wire protocol in docs/radio-protocol.md: the node's, and emulated firmware for
 * the bench. Neither has a thread or a clock of its own.
 *
 * @apiNote Only the types marked "Stable API" are API. The other public ones may change.
 */
@NullMarked
package org.hushwatt.bridge.wire;

import org.jspecify.annotations.NullMarked;
