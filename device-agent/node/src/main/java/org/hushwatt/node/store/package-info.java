/**
 * The state folder, written so that a power cut at any step loses no committed table.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.store;

import org.jspecify.annotations.NullMarked;
