/**
 * A connection to a real broker, over TCP, TLS or WebSocket, that bounds what it reads.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.transport;

import org.jspecify.annotations.NullMarked;
