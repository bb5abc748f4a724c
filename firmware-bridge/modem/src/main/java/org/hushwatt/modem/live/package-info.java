/**
 * The modem as a radio for a node, and the station that listens to it. Samples and channel reports
 * travel over TCP. Public for hushwatt's own modules only.
 */
@NullMarked
package org.hushwatt.modem.live;

import org.jspecify.annotations.NullMarked;
