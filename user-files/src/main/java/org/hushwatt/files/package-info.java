/**
 * Reads files as people really save them, and writes files whole or not at all. Every fault in them
 * becomes an {@link org.hushwatt.files.InputException} that names the file, place and cause.
 *
 * @apiNote Only the types marked "Stable API" are API. The other public ones may change.
 */
@NullMarked
package org.hushwatt.files;

import org.jspecify.annotations.NullMarked;
