/**
 * The wiretap modem: secret bytes to OFDM samples at a table's powers, and back. Public for
 * hushwatt's own modules only.
 */
@NullMarked
package org.hushwatt.modem;

import org.jspecify.annotations.NullMarked;
