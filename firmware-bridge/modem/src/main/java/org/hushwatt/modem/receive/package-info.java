/**
 * From a stream of samples to frames: the search, synchronisation, channel estimation and decoding.
 * Public for hushwatt's own modules only.
 */
@NullMarked
package org.hushwatt.modem.receive;

import org.jspecify.annotations.NullMarked;
