/**
 * The control thread: reads the inputs once a slot, decides, and commands the radio.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.control;

import org.jspecify.annotations.NullMarked;
