/**
 * The decision process over battery levels: its kernel, policy iteration and steady state.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.solve.mdp;

import org.jspecify.annotations.NullMarked;
