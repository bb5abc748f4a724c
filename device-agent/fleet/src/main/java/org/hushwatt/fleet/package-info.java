/** The operator's view of a fleet through its broker, and the operator's keys and tables. */
@NullMarked
package org.hushwatt.fleet;

import org.jspecify.annotations.NullMarked;
