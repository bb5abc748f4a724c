/**
 * Offers tables to nodes in stages, and collects each node's result.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.fleet.rollout;

import org.jspecify.annotations.NullMarked;
