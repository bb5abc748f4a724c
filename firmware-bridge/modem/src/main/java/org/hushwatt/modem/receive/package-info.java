/**
 * From a stream of samples to frames: the search, synchronisation, channel estimation and decoding.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.modem.receive;

import org.jspecify.annotations.NullMarked;
