/**
 * Turns volts and amperes into stored energy: supercapacitors, cells with a voltage curve, counted
 * charge, and charge that a chip reports.
 */
@NullMarked
package org.hushwatt.hardware.battery;

import org.jspecify.annotations.NullMarked;
