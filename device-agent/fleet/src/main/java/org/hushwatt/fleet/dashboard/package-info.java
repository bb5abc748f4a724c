/**
 * The live page and the Prometheus metrics of a fleet, with a bounded history of each node.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.fleet.dashboard;

import org.jspecify.annotations.NullMarked;
