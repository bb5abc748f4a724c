/**
 * The table: its format, its signature and the per-slot decision. It needs the JDK alone, and is
 * the one place where the compiler, the bench and the node get their decisions.
 *
 * @apiNote Only the types marked "Stable API" are API. The other public ones may change.
 */
@NullMarked
package org.hushwatt.table;

import org.jspecify.annotations.NullMarked;
