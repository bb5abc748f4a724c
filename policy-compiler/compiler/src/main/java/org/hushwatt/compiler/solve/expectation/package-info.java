/**
 * Takes the expectation over the channel, by enumerating, counting or sampling its states.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.solve.expectation;

import org.jspecify.annotations.NullMarked;
