/** The commands that summarise measurements: a channel capture or a weather file. */
@NullMarked
package org.hushwatt.console.fit;

import org.jspecify.annotations.NullMarked;
