/**
 * Runs a table against tuned baselines and a clairvoyant bound, all on the same seeded draws.
 * Internal: no part of the API.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.study.simulate;

import org.jspecify.annotations.NullMarked;
