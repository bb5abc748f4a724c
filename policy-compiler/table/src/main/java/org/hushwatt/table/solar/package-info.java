/** What a day-and-night table's rule carries between slots: today's darkness, and learnt prices. */
@NullMarked
package org.hushwatt.table.solar;

import org.jspecify.annotations.NullMarked;
