/**
 * The operator's side of MQTT: keys, signing, staged roll-outs, roll-backs and the fleet's status.
 */
@NullMarked
package org.hushwatt.console.fleet;

import org.jspecify.annotations.NullMarked;
