/** Measures the mean secrecy rate against the mean power drawn, on a scenario's channel. */
@NullMarked
package org.hushwatt.compiler.solar.curve;

import org.jspecify.annotations.NullMarked;
