/**
 * The rules that a table is compared with, and the one list of them.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.study.baseline;

import org.jspecify.annotations.NullMarked;
