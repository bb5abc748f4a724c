/**
 * Turns volts and amperes into stored energy: supercapacitors, cells with a voltage curve, counted
 * charge, and charge that a chip reports.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.hardware.battery;

import org.jspecify.annotations.NullMarked;
