/**
 * Compiles for the wiretap modem: its profile in a scenario, the multipath that it meets, and the
 * secret bits that it delivers.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.compiler.modem;

import org.jspecify.annotations.NullMarked;
