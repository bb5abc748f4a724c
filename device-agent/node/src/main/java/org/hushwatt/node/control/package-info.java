/** The control thread: reads the inputs once a slot, decides, and commands the radio. */
@NullMarked
package org.hushwatt.node.control;

import org.jspecify.annotations.NullMarked;
