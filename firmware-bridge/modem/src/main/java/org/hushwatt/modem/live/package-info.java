/**
 * The modem as a radio for a node, and the station that listens to it. Samples and channel reports
 * travel over TCP.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.modem.live;

import org.jspecify.annotations.NullMarked;
