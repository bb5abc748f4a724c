/**
 * The wiretap modem: secret bytes to OFDM samples at a table's powers, and back.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.modem;

import org.jspecify.annotations.NullMarked;
