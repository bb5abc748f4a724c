/**
 * The operator's view of a fleet through its broker, and the operator's keys and tables.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.fleet;

import org.jspecify.annotations.NullMarked;
