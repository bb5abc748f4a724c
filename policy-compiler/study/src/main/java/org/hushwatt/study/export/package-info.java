/**
 * Tables, battery chains and simulated runs as CSV files for other programs.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.study.export;

import org.jspecify.annotations.NullMarked;
