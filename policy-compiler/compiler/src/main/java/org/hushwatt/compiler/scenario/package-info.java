/**
 * Turns a scenario's keys into a checked {@link org.hushwatt.compiler.scenario.Problem}.
 * docs/scenario.md lists the keys.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.scenario;

import org.jspecify.annotations.NullMarked;
