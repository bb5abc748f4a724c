/**
 * Runs a rule for the mean draw through the weather, and bounds what any rule earns.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.solar.run;

import org.jspecify.annotations.NullMarked;
