/** The rules that a table is compared with, and the one list of them. */
@NullMarked
package org.hushwatt.study.baseline;

import org.jspecify.annotations.NullMarked;
