/**
 * The commands that make a table, show it and ask it: compile, inspect and decide.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.console.policy;

import org.jspecify.annotations.NullMarked;
