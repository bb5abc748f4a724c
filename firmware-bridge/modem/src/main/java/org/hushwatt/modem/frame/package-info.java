/**
 * A frame: its layout, how many bits it can carry and hide, its header, and its samples. Public for
 * hushwatt's own modules only.
 */
@NullMarked
package org.hushwatt.modem.frame;

import org.jspecify.annotations.NullMarked;
