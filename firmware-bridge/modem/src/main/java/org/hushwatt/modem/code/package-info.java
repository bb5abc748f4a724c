/**
 * From a message to coded bits and back: the hash, the LDPC code, the dither, and the bound that
 * sizes them. Bits are held one to a byte. Public for hushwatt's own modules only.
 */
@NullMarked
package org.hushwatt.modem.code;

import org.jspecify.annotations.NullMarked;
