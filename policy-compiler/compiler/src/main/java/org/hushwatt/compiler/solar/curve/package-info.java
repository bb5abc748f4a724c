/**
 * Measures the mean secrecy rate against the mean power drawn, on a scenario's channel.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.solar.curve;

import org.jspecify.annotations.NullMarked;
