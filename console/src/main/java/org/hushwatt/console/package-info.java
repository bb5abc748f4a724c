/** The {@code hushwatt} command: its entry point, and the list of its subcommands. */
@NullMarked
package org.hushwatt.console;

import org.jspecify.annotations.NullMarked;
