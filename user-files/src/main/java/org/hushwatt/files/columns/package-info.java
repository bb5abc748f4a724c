/**
 * What the readers of weather and of captures share: finding the columns that a user names, and
 * keeping apart the devices of one log.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.files.columns;

import org.jspecify.annotations.NullMarked;
