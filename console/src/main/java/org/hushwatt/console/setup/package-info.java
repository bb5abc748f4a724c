/**
 * The commands that set up a fleet: its keys, its broker's files and its nodes' bundles.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.console.setup;

import org.jspecify.annotations.NullMarked;
