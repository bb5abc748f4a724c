/**
 * The table: its format, its signature and the per-slot decision. It needs the JDK alone, and is
 * the one place where the compiler, the bench and the node get their decisions.
 */
@NullMarked
package org.hushwatt.table;

import org.jspecify.annotations.NullMarked;
