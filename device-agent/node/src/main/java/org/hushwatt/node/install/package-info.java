/**
 * The bundle that enrols a node, and {@code hushwatt-agent install}, which puts it in place.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.install;

import org.jspecify.annotations.NullMarked;
