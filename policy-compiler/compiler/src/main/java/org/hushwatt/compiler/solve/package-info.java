/**
 * Solves the paper's process on battery levels alone: policy iteration over an expectation of the
 * channel that is enumerated, counted or sampled. docs/method.md has the mathematics.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.solve;

import org.jspecify.annotations.NullMarked;
