/**
 * Statistics of a measured channel: its mean, its fading, how far it is from the model's
 * independence, and a scenario block that describes it.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.study.fit;

import org.jspecify.annotations.NullMarked;
