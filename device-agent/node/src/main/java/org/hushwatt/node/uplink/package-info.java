/** Keeps the connection to the broker, and publishes the node's state on it. */
@NullMarked
package org.hushwatt.node.uplink;

import org.jspecify.annotations.NullMarked;
