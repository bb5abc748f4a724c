/**
 * Channels: measuring one with a sounding signal, what an eavesdropper gains from it, and emulating
 * one. Public for hushwatt's own modules only.
 */
@NullMarked
package org.hushwatt.modem.channel;

import org.jspecify.annotations.NullMarked;
