/**
 * A frame: its layout, how many bits it can carry and hide, its header, and its samples.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.modem.frame;

import org.jspecify.annotations.NullMarked;
