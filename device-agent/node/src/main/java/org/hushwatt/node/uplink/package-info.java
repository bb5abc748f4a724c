/**
 * Keeps the connection to the broker, and publishes the node's state on it.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.uplink;

import org.jspecify.annotations.NullMarked;
