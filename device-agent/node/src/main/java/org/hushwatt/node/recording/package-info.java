/** Writes each slot's inputs and decision to a file that replays exactly. */
@NullMarked
package org.hushwatt.node.recording;

import org.jspecify.annotations.NullMarked;
