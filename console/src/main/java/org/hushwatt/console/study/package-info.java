/**
 * The commands that weigh a scenario before it is deployed: simulate, sweep and report. Not API.
 */
@NullMarked
package org.hushwatt.console.study;

import org.jspecify.annotations.NullMarked;
