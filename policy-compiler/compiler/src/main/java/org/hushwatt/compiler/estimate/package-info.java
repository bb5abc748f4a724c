/**
 * Estimates that differ from the true gains: their error, the receiver's back-off, and codes sized
 * for a secrecy outage.
 */
@NullMarked
package org.hushwatt.compiler.estimate;

import org.jspecify.annotations.NullMarked;
