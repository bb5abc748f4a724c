/**
 * The operator's side of MQTT: keys, signing, staged roll-outs, roll-backs and the fleet's status.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.console.fleet;

import org.jspecify.annotations.NullMarked;
