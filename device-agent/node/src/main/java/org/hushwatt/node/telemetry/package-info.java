/**
 * Sums slots into telemetry records, and holds them until they are sent.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.telemetry;

import org.jspecify.annotations.NullMarked;
