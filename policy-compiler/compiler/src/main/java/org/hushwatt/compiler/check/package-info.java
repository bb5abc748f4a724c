/**
 * Checks what a compiled table earns on the true channel and battery, and says what may surprise.
 */
@NullMarked
package org.hushwatt.compiler.check;

import org.jspecify.annotations.NullMarked;
