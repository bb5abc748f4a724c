/**
 * How a policy did: its rate with an interval, its downtime and its waste.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.study.score;

import org.jspecify.annotations.NullMarked;
