/**
 * The node's real code on emulated hardware, in a World that keeps its own account of what it did.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.console.bench;

import org.jspecify.annotations.NullMarked;
