/**
 * The radio as the control loop sees it: channel estimates in, powers and code rates out. Powers
 * are in watts, or in quanta for a table without units.
 */
@NullMarked
package org.hushwatt.bridge;

import org.jspecify.annotations.NullMarked;
