/**
 * A sub-carrier's secrecy rate as a function of its power, in each regime. Powers here are
 * multiples of the reference power. Internal: shared with the compiler, and no part of the API.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.table.rate;

import org.jspecify.annotations.NullMarked;
