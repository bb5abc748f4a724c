/**
 * The policy compiler's API: load or build a {@link org.hushwatt.compiler.Scenario}, and give it to
 * the {@link org.hushwatt.compiler.Compiler}. The packages below this one are internal.
 *
 * @apiNote Only the types marked "Stable API" are API. The other public ones may change.
 */
@NullMarked
package org.hushwatt.compiler;

import org.jspecify.annotations.NullMarked;
