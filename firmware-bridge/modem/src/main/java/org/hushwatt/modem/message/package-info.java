/**
 * Messages that are sealed inside the wiretap code, and the key that seals them.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.modem.message;

import org.jspecify.annotations.NullMarked;
