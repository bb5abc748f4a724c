/** Offers tables to nodes in stages, and collects each node's result. */
@NullMarked
package org.hushwatt.fleet.rollout;

import org.jspecify.annotations.NullMarked;
