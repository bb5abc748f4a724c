/**
 * The policy compiler's API: load or build a {@link org.hushwatt.compiler.Scenario}, and give it to
 * the {@link org.hushwatt.compiler.Compiler}. The packages below this one are internal.
 */
@NullMarked
package org.hushwatt.compiler;

import org.jspecify.annotations.NullMarked;
