/**
 * Drivers that measure a battery: chips on I2C and SPI through Pi4J, and Linux's power_supply
 * files. Registers are named as in the data sheets.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.hardware.sensor;

import org.jspecify.annotations.NullMarked;
