/**
 * Measures the product against its targets: whole processes by the clock, hot paths with JMH.
 * Nothing here is shipped, and what is public is so for JMH and the JVM alone.
 */
@NullMarked
package org.hushwatt.benchmarks;

import org.jspecify.annotations.NullMarked;
