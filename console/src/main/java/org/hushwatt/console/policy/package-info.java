/** The commands that make a table, show it and ask it: compile, inspect and decide. */
@NullMarked
package org.hushwatt.console.policy;

import org.jspecify.annotations.NullMarked;
