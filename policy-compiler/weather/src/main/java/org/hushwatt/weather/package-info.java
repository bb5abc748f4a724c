/**
 * Sunlight through the year, from the files that people download or log, or made up from a
 * position. Whatever its source, it ends as whole years of ten-minute means in UTC.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.weather;

import org.jspecify.annotations.NullMarked;
