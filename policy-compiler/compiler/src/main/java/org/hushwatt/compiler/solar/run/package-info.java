/** Runs a rule for the mean draw through the weather, and bounds what any rule earns. */
@NullMarked
package org.hushwatt.compiler.solar.run;

import org.jspecify.annotations.NullMarked;
