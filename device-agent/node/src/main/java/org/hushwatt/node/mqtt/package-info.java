/**
 * The MQTT contract that nodes and the operator's commands share: names, topics and the policy
 * status, and the broker's address.
 *
 * @apiNote Only the types marked "Stable API" are API. The other public ones may change.
 */
@NullMarked
package org.hushwatt.node.mqtt;

import org.jspecify.annotations.NullMarked;
