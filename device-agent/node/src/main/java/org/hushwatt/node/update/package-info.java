/**
 * Checks offered tables, runs their trials, and commits or reverts them.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.update;

import org.jspecify.annotations.NullMarked;
