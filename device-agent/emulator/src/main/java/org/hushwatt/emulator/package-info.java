/**
 * The World, which keeps its own account of energy and secrecy, and real nodes wired to it through
 * emulated hardware.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.emulator;

import org.jspecify.annotations.NullMarked;
