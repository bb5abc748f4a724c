/**
 * The battery as the control loop sees it, and the gauge that joins a sensor to a battery model
 * behind that port.
 *
 * @apiNote Only the types marked "Stable API" are API. The other public ones may change.
 */
@NullMarked
package org.hushwatt.hardware;

import org.jspecify.annotations.NullMarked;
