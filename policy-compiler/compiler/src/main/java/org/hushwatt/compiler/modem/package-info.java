/**
 * Compiles for the wiretap modem: its profile in a scenario, the multipath that it meets, and the
 * secret bits that it delivers.
 */
@NullMarked
package org.hushwatt.compiler.modem;

import org.jspecify.annotations.NullMarked;
