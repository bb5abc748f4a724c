/**
 * The MQTT contract that nodes and the operator's commands share: names, topics and the policy
 * status, and a connection to the broker over TCP, TLS or WebSocket that bounds what it reads.
 *
 * @apiNote Only the types marked "Stable API" are API. The other public ones may change.
 */
@NullMarked
package org.hushwatt.node.mqtt;

import org.jspecify.annotations.NullMarked;
