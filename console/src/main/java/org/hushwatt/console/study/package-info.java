/**
 * The commands that weigh a scenario before it is deployed: simulate, sweep and report. Not API.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.console.study;

import org.jspecify.annotations.NullMarked;
