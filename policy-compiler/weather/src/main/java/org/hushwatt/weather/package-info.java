/**
 * Sunlight through the year, from the files that people download or log, or made up from a
 * position. Whatever its source, it ends as whole years of ten-minute means in UTC.
 */
@NullMarked
package org.hushwatt.weather;

import org.jspecify.annotations.NullMarked;
