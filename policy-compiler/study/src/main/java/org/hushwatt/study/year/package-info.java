/** Runs a table and its baselines through years of weather. */
@NullMarked
package org.hushwatt.study.year;

import org.jspecify.annotations.NullMarked;
