/** Runs and measures processes, and prints the results. */
@NullMarked
package org.hushwatt.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
