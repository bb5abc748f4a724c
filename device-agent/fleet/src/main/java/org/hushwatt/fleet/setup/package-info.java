/**
 * Makes a fleet's keys and broker configuration, enrols its nodes, and remembers how to reach it.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.fleet.setup;

import org.jspecify.annotations.NullMarked;
