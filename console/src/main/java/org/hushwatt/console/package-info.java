/**
 * The {@code hushwatt} command: its entry point, and the list of its subcommands.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.console;

import org.jspecify.annotations.NullMarked;
