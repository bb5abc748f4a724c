/**
 * Solves a scenario over ranges of its keys, and writes rows as CSV. Internal: no part of the API.
 */
@NullMarked
package org.hushwatt.study.sweep;

import org.jspecify.annotations.NullMarked;
