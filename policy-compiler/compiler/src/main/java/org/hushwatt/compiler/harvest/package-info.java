/**
 * The paper's harvests: a whole number of quanta in each slot, independent between slots.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.harvest;

import org.jspecify.annotations.NullMarked;
