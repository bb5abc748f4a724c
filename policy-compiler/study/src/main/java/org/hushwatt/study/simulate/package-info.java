/**
 * Runs a table against tuned baselines and a clairvoyant bound, all on the same seeded draws.
 * Internal: no part of the API.
 */
@NullMarked
package org.hushwatt.study.simulate;

import org.jspecify.annotations.NullMarked;
