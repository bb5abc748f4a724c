/**
 * Runs a scenario slot by slot: the seeded source of gains and harvests, and the battery's rule.
 */
@NullMarked
package org.hushwatt.compiler.slots;

import org.jspecify.annotations.NullMarked;
