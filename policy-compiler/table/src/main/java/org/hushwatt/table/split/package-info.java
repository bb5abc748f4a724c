/**
 * Shares a slot's power between sub-carriers, and weighs the result against a price. Internal:
 * shared with the compiler, and no part of the API.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.table.split;

import org.jspecify.annotations.NullMarked;
