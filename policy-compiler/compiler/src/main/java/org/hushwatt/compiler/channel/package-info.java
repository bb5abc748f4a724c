/**
 * The two links' laws: how the solver cuts and integrates them, what a table keeps of them, and how
 * simulations draw from them.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.channel;

import org.jspecify.annotations.NullMarked;
