/**
 * A table made ready to run on this node, and the checks that it must pass first.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.plan;

import org.jspecify.annotations.NullMarked;
