/**
 * The battery as the control loop sees it, and the gauge that joins a sensor to a battery model
 * behind that port.
 */
@NullMarked
package org.hushwatt.hardware;

import org.jspecify.annotations.NullMarked;
