/** Prices for slots that depend on each other: chooses the context, and fits a list to each. */
@NullMarked
package org.hushwatt.compiler.memory;

import org.jspecify.annotations.NullMarked;
