/**
 * Reads files as people really save them, and writes files whole or not at all. Every fault in them
 * becomes an {@link org.hushwatt.files.InputException} that names the file, place and cause.
 */
@NullMarked
package org.hushwatt.files;

import org.jspecify.annotations.NullMarked;
