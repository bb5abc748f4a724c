/**
 * Compares a table with baselines and the clairvoyant bound, in a scenario of any kind.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.study;

import org.jspecify.annotations.NullMarked;
