/** Sums slots into telemetry records, and holds them until they are sent. */
@NullMarked
package org.hushwatt.node.telemetry;

import org.jspecify.annotations.NullMarked;
