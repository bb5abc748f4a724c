/** Compares a table with baselines and the clairvoyant bound, in a scenario of any kind. */
@NullMarked
package org.hushwatt.study;

import org.jspecify.annotations.NullMarked;
