/** The paper's harvests: a whole number of quanta in each slot, independent between slots. */
@NullMarked
package org.hushwatt.compiler.harvest;

import org.jspecify.annotations.NullMarked;
