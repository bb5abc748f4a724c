/**
 * Writes each slot's inputs and decision to a file that replays exactly.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.recording;

import org.jspecify.annotations.NullMarked;
