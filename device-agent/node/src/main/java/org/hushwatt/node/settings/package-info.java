/**
 * What a node was built with, for its parts to read.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.node.settings;

import org.jspecify.annotations.NullMarked;
