/** Measures the packaged agent's memory, processor time and wake-ups. */
@NullMarked
package org.hushwatt.benchmarks.agent;

import org.jspecify.annotations.NullMarked;
