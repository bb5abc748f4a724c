/**
 * The commands of the wiretap modem, on files and live.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.console.modem;

import org.jspecify.annotations.NullMarked;
