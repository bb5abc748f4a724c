/**
 * From a message to coded bits and back: the hash, the LDPC code, the dither, and the bound that
 * sizes them. Bits are held one to a byte.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.modem.code;

import org.jspecify.annotations.NullMarked;
