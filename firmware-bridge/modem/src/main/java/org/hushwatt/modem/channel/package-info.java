/**
 * Channels: measuring one with a sounding signal, what an eavesdropper gains from it, and emulating
 * one.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.modem.channel;

import org.jspecify.annotations.NullMarked;
