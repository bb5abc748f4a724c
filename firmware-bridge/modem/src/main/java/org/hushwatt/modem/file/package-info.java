/**
 * The modem on files: SigMF recordings, measured links, and a file sent or received whole.
 *
 * @apiNote Internal. Public types here serve other hushwatt packages, and may change.
 */
@NullMarked
package org.hushwatt.modem.file;

import org.jspecify.annotations.NullMarked;
