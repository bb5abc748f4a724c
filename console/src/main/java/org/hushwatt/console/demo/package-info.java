/** The demo: compiler, broker, node and operator in one process, with nothing to set up. */
@NullMarked
package org.hushwatt.console.demo;

import org.jspecify.annotations.NullMarked;
