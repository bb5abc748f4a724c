/**
 * The radio as the control loop sees it: channel estimates in, powers and code rates out. Powers
 * are in watts, or in quanta for a table without units.
 *
 * @apiNote Only the types marked "Stable API" are API. The other public ones may change.
 */
@NullMarked
package org.hushwatt.bridge;

import org.jspecify.annotations.NullMarked;
