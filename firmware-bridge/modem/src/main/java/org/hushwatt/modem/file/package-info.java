/**
 * The modem on files: SigMF recordings, measured links, and a file sent or received whole. Public
 * for hushwatt's own modules only.
 */
@NullMarked
package org.hushwatt.modem.file;

import org.jspecify.annotations.NullMarked;
