/**
 * The demo: compiler, broker, node and operator in one process, with nothing to set up.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.console.demo;

import org.jspecify.annotations.NullMarked;
