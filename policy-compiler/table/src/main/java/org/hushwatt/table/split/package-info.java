/**
 * Shares a slot's power between sub-carriers, and weighs the result against a price. Internal:
 * shared with the compiler, and no part of the API.
 */
@NullMarked
package org.hushwatt.table.split;

import org.jspecify.annotations.NullMarked;
