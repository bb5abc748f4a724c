/**
 * Solves a scenario over ranges of its keys, and writes rows as CSV. Internal: no part of the API.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.study.sweep;

import org.jspecify.annotations.NullMarked;
