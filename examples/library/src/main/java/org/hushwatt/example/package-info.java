/** A program that uses hushwatt as a library, through its API alone. */
@NullMarked
package org.hushwatt.example;

import org.jspecify.annotations.NullMarked;
