/**
 * The commands that summarise measurements: a channel capture or a weather file.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.console.fit;

import org.jspecify.annotations.NullMarked;
