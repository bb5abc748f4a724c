/** Takes the expectation over the channel, by enumerating, counting or sampling its states. */
@NullMarked
package org.hushwatt.compiler.solve.expectation;

import org.jspecify.annotations.NullMarked;
